using System.Text.RegularExpressions;
using GofNotebooks.Commands.Delivery;

namespace GofNotebooks.Cli.Kernels;

/// <summary>A stretch of a cell: a directive that is run here, with its text, or code for .NET Interactive if there is none.</summary>
internal sealed record CellPart(string? Directive, string Text, int Start);

/// <summary>Splits a cell. The magics bypass .NET Interactive, whose parser refuses much that a shell accepts.</summary>
internal static partial class CellParts
{
    public const string Time = "#!time";
    public const string Import = "#!import";

    /// <summary>These take the lines that follow, up to the next directive.</summary>
    public static readonly string[] Languages =
    [
        "#!markdown",
        "#!md",
        "#!mermaid",
        "#!javascript",
        "#!js",
        "#!fsharp",
        "#!f#",
        "#!pwsh",
    ];

    public static IEnumerable<string> Directives =>
        [.. MagicCall.Commands.Select(command => command.Magic!), Time, Import, .. Languages];

    public static List<CellPart> Of(string cell)
    {
        List<CellPart> parts = [];
        int start = 0;
        bool isInString = false;
        foreach (string line in cell.Split('\n'))
        {
            string word = FirstWord().Match(line).Groups[1].Value;
            string? directive = !isInString && Directives.Contains(word) ? word : null;
            if (directive is null && parts.Count > 0 && Continues(parts[^1], line))
                parts[^1] = parts[^1] with { Text = $"{parts[^1].Text}\n{line}" };
            else
                parts.Add(new CellPart(directive, line, start));
            if (parts[^1].Directive is null)
                isInString ^= line.AsSpan().Count("\"\"\"") % 2 == 1;
            start += line.Length + 1;
        }
        return parts;
    }

    /// <summary>A magic's lines as one, of the same length.</summary>
    public static string Joined(string text) => LineEnd().Replace(text, end => new string(' ', end.Length));

    public static bool AsksForPackage(string code) =>
        code.Split('\n')
            .Any(line =>
                line.Replace(" ", "", StringComparison.Ordinal).StartsWith("#r\"nuget:", StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>The code with its requests for the package that is built in here blanked.</summary>
    public static string WithoutOwnPackage(string code) => OwnPackage().Replace(code, "");

    private static bool Continues(CellPart part, string line)
    {
        if (part.Directive is null)
            return true;
        if (Languages.Contains(part.Directive))
            return !line.StartsWith("#!", StringComparison.Ordinal);
        return part.Directive is not (Time or Import)
            && (part.Text.TrimEnd('\r').EndsWith(" \\", StringComparison.Ordinal) || StartsWithOption().IsMatch(line));
    }

    [GeneratedRegex(@"^\s*(#!\S+)")]
    private static partial Regex FirstWord();

    // Unlike C#'s --i;
    [GeneratedRegex(@"^\s*--([a-z][a-z-]*)?(\s+[^\s;]|=|\s*$)")]
    private static partial Regex StartsWithOption();

    [GeneratedRegex(@"( \\)?\r?\n")]
    private static partial Regex LineEnd();

    [GeneratedRegex(
        """^[ \t]*#r[ \t]+"nuget:\s*GofNotebooks(\.Core)?\s*(,[^"]*)?"[ \t;]*""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex OwnPackage();
}
