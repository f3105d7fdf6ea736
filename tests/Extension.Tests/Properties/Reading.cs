using System.Net;
using System.Text.RegularExpressions;

namespace GofNotebooks.Tests.Properties;

/// <summary>What a reader sees of each format: its words, numbers and signs, without the markup or the charts.</summary>
internal static class Reading
{
    private static readonly Regex Token = new($@"{Printed.Number}%?|\p{{L}}+|[≤≥±∞<>=]");

    public static string[] OfText(string text) => [.. Token.Matches(text).Select(match => match.Value)];

    public static string[] OfHtml(string html)
    {
        string prose = Regex.Replace(html, "<(style|figure|summary).*?</\\1>", " ", RegexOptions.Singleline);
        return OfText(WebUtility.HtmlDecode(Regex.Replace(prose, "<[^>]*>", " ")));
    }

    public static string[] OfMarkdown(string markdown) => OfHtml(Markdig.Markdown.ToHtml(markdown));

    public static string[] OfLatex(string latex)
    {
        string text = Regex.Replace(latex, @"(?<!\\)%.*|\\(begin|end)\{.*|\\setlength.*|\\hangindent1em", "");
        text = Regex.Replace(text, @"\\([A-Za-z]+)", command => Sign(command.Groups[1].Value));
        return OfText(text.Replace("\\%", "%", StringComparison.Ordinal));
    }

    private static string Sign(string command) =>
        command switch
        {
            "textless" => "<",
            "textgreater" => ">",
            _ => $"{Symbols.Names.FirstOrDefault(symbol => symbol.Value == command, new(' ', "")).Key}",
        };
}
