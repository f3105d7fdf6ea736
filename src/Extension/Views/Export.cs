using GofNotebooks.Views;
using GofNotebooks.Views.Formats;
using GofNotebooks.Views.Results;

namespace GofNotebooks;

/// <summary>Any result as text in other formats. In all of them, users' names stay plain text.</summary>
public static class Export
{
    /// <summary>As <c>gof</c> prints it.</summary>
    public static string ToText(this IResult result) => PlainText.Write(Documents.Of(result));

    /// <summary>With pipe tables, and without charts.</summary>
    public static string ToMarkdown(this IResult result) => Markdown.Write(Documents.Of(result));

    /// <summary>With tables for the booktabs package, and without charts.</summary>
    public static string ToLatex(this IResult result)
    {
        // Results that differ get different labels, so that a paper can hold several.
        Document document = Documents.Of(result);
        byte[] digest = System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(PlainText.Write(document)));
        return Latex.Write(document, document.Name ?? $"gof-{Convert.ToHexStringLower(digest, 0, 3)}");
    }

    /// <summary>The figures alone, at full precision.</summary>
    public static string ToCsv(this IResult result) => Csv.Write(Documents.Of(result));

    /// <summary>As <c>--json</c> gives it.</summary>
    public static string ToJson(this IResult result) => Json.Write(View.Of(result));

    /// <summary>A whole page, whose charts need no network.</summary>
    public static string ToHtml(this IResult result) => Html.Page("GofNotebooks", Html.Write(Documents.Of(result)));

    /// <summary>The result with an explanation in plain language, as <c>--explain</c> gives it.</summary>
    public static IResult Explain(this TestResult result) => View.Explaining(result);
}
