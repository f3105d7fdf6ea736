using System.Text.RegularExpressions;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Cli.Reports;

/// <summary>
/// The mathematics in one Markdown text. As in Jupyter it is taken out first, so that Markdown sees none of its underscores,
/// bars or line breaks, and a stray dollar sign reaches no further than its paragraph.
/// </summary>
internal sealed partial class Formulas
{
    private readonly List<string> _sources = [];

    /// <summary>The text with a mark in place of each formula.</summary>
    public string TakeOut(string markdown) =>
        CodeOrFormula()
            .Replace(markdown, match =>
            {
                if (!match.Groups["formula"].Success)
                    return match.Value;
                _sources.Add(match.Value);
                return $"\uE000{_sources.Count - 1}\uE001";
            });

    /// <summary>The formulas back in plain text, as they were written.</summary>
    public string AsWritten(string text) => Mark().Replace(text, SourceOf);

    /// <summary>The formulas back in HTML, for the typesetter. Inside code or a tag they stay as written.</summary>
    public string PutBack(string html)
    {
        html = CodeOrTag().Replace(html, literal => Mark().Replace(literal.Value, mark => Html.Escape(SourceOf(mark))));
        return Mark()
            .Replace(html, mark =>
            {
                string source = SourceOf(mark);
                bool isDisplayed = source is ['$', '$', ..] or ['\\', 'b', ..] or ['\\', '\\', '[', ..];
                string tex = source.StartsWith(@"\\", StringComparison.Ordinal) ? source[3..^3] : source.Trim('$');
                return $"<span class=\"math\"{(isDisplayed ? " data-display" : "")}>{Html.Escape(tex)}</span>";
            });
    }

    private string SourceOf(Match mark) =>
        _sources.ElementAtOrDefault(int.Parse(mark.Groups[1].Value, CultureInfo.InvariantCulture)) ?? mark.Value;

    [GeneratedRegex(
        """
            ^[ ]{0,3}(?<fence>`{3,}|~{3,}).*?^[ ]{0,3}\k<fence>
            | (?<ticks>`+)[^`]+?\k<ticks>
            | \\\$
            | (?<formula>
                \$\$ (?:(?!\n\s*\n).)+? \$\$
              | \$ (?:\\.|(?!\n\s*\n)[^$\\])+ \$
              | \\begin\{(?<name>[a-zA-Z*]+)\} (?:(?!\n\s*\n).)*? \\end\{\k<name>\}
              | \\\\\( [^\n]*? \\\\\)
              | \\\\\[ (?:(?!\n\s*\n).)*? \\\\\]
            )
            """,
        RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CodeOrFormula();

    [GeneratedRegex("\uE000([0-9]{1,6})\uE001")]
    private static partial Regex Mark();

    [GeneratedRegex("<code.*?</code>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex CodeOrTag();
}
