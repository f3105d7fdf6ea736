using System.Text.RegularExpressions;
using GofNotebooks.Commands;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Handlers;
using GofNotebooks.Commands.Input;
using GofNotebooks.Commands.Syntax;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace GofNotebooks.Cli.Kernels;

/// <summary>Completion and help at a place in a cell.</summary>
internal sealed partial class Assistance(Session session, string cell, int cursor)
{
    private const long LargestFileToOpen = 20_000_000;

    private static readonly string[] ColumnOptions =
    [
        "--column",
        "--counts",
        "--weights",
        "--lower",
        "--upper",
        "--by",
        "--events",
        "--censored",
        "--x-counts",
        "--y-counts",
        "--x-weights",
        "--y-weights",
    ];

    private readonly CellPart _part = CellParts.Of(cell).Last(part => part.Start <= cursor);

    private Command? Magic => Array.Find(MagicCall.Commands, command => command.Magic == _part.Directive);

    private string Before => _part.Text[..(cursor - _part.Start)];

    private LinePosition Position => new(Before.Count(c => c == '\n'), Before.Length - Before.LastIndexOf('\n') - 1);

    /// <summary>What may replace the text from a start up to the cursor. Front ends neither filter nor find the start.</summary>
    public (string[] Matches, int Start) Complete()
    {
        string typed = DirectiveSoFar().Match(Before).Groups[1].Value;
        IEnumerable<string> candidates = CellParts
            .Directives.Where(directive => directive is not ("#!fsharp" or "#!f#" or "#!pwsh"))
            .Concat(["#!html", "#!who", "#!whos"]);
        if (typed == "" && Magic is { } magic)
        {
            typed = WordSoFar().Match(Before).Value;
            bool isQuoted = Before.Count('"') % 2 == 1;
            string[] names =
            [
                .. InMagic(magic, typed).Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase)).Distinct(),
            ];
            return (
                Array.ConvertAll(names, name => name.Contains(' ') && !isQuoted ? $"\"{name}\"" : name),
                cursor - typed.Length
            );
        }
        if (typed == "")
        {
            typed = NameSoFar().Match(Before).Value;
            candidates =
                Ask<CompletionsProduced>(new RequestCompletions(_part.Text, Position))
                    ?.Completions.Select(item => item.DisplayText.Replace("<>", "", StringComparison.Ordinal)) ?? [];
        }
        return (
            [.. candidates.Where(candidate => candidate.StartsWith(typed, StringComparison.OrdinalIgnoreCase)).Distinct()],
            cursor - typed.Length
        );
    }

    /// <summary>A magic's help, or the signatures or the description of the C# there. Null if there is none.</summary>
    public string? Explain()
    {
        if (Magic is { } magic)
            return HelpCommand.Of(magic, session.Host).ToText();
        if (Ask<HoverTextProduced>(new RequestHoverText(_part.Text, Position))?.Content.FirstOrDefault() is { } hover)
            return MarkdownSigns().Replace(hover.Value, "$1").Trim();
        IEnumerable<string>? signatures = Ask<SignatureHelpProduced>(new RequestSignatureHelp(_part.Text, Position))
            ?.Signatures?.Select(signature => $"{signature.Label}\n{signature.Documentation?.Value}".Trim());
        return signatures?.Any() == true ? string.Join("\n\n", signatures) : null;
    }

    private static IEnumerable<string> Files(string typed)
    {
        string folder = typed[..(typed.LastIndexOfAny(['/', Path.DirectorySeparatorChar]) + 1)];
        var directory = new DirectoryInfo(folder == "" ? "." : folder);
        return directory.Exists
            ? directory
                .EnumerateFileSystemInfos("*", new EnumerationOptions())
                .Select(entry => folder + entry.Name + (entry is DirectoryInfo ? "/" : ""))
                .Order()
            : [];
    }

    private T? Ask<T>(KernelCommand request) =>
        _part.Directive is null ? session.Script.Send(request).OfType<T>().FirstOrDefault() : default;

    private IEnumerable<string> InMagic(Command command, string typed)
    {
        string earlier = CellParts.Joined(Before)[..^typed.Length];
        Match last = LastOption().Match(earlier);
        Option? option = Array.Find(command.Options, candidate => candidate.Name == last.Groups[1].Value && !candidate.IsFlag);
        string value = last.Groups[2].Value;
        bool isQuoted = value.Count(c => c is '"' or '\'') % 2 == 1;
        bool isOpen = value.Trim() is "" or [.., ',' or '(' or ':'] || isQuoted || (typed != "" && option?.Repeats == true);
        if (typed.StartsWith('-') || option is null || !isOpen)
            return
            [
                .. command.Positional?.Suggestions() ?? [],
                .. command.Options.Append(CommonOptions.Help).Select(candidate => candidate.Name),
            ];

        string[] columns = ColumnOptions.Contains(option.Name) || option.Name is "--x" or "--y" ? Columns(command) : [];
        IEnumerable<string> candidates = option.Placeholder switch
        {
            _ when columns.Length > 0 => columns,
            "SOURCE" => [.. session.Host.VariableNames(), .. option.Suggestions(), .. Files(typed)],
            "FILE" or "FOLDER" => Files(typed),
            "LAW" => option
                .Suggestions()
                .Concat(session.Host.VariableNames().Where(name => session.Host.LawOrNumber(name) is Law)),
            _ => option.Suggestions(),
        };
        // What is typed never has a space, so quotes can only be offered at the start of a word.
        return candidates.Select(candidate =>
            candidate.Contains(' ') && !isQuoted && typed == "" ? $"\"{candidate}\"" : candidate
        );
    }

    private string[] Columns(Command command)
    {
        string source = DataSource().Match(CellParts.Joined(_part.Text)).Groups[1].Value.Trim('"', '\'');
        if (
            source is "" or "-"
            || !command.Options.Contains(DataOptions.Data)
            || (File.Exists(source) && new FileInfo(source).Length > LargestFileToOpen)
        )
            return [];
        try
        {
            var arguments = new Arguments(command, [DataOptions.Data.Name, source], session.Host.Variable);
            return [.. new DataReader(arguments, session.Host).Open(DataOptions.Data).Columns.Select(column => column.Name)];
        }
        catch (InputException)
        {
            // Running the cell will say what is wrong.
            return [];
        }
    }

    [GeneratedRegex(@"(?:^|\n)[ \t]*(#!\S*)\z")]
    private static partial Regex DirectiveSoFar();

    [GeneratedRegex(@"[^\s""'(,=:@]*\z")]
    private static partial Regex WordSoFar();

    [GeneratedRegex(@"\w*\z")]
    private static partial Regex NameSoFar();

    [GeneratedRegex(@"\s(--[a-z-]+)[\s=]((?:(?!\s--).)*?)@?\z")]
    private static partial Regex LastOption();

    [GeneratedRegex(@"\s--data[\s=]+(""[^""]*""|'[^']*'|\S+)")]
    private static partial Regex DataSource();

    [GeneratedRegex(@"```\w*|\\(\W)")]
    private static partial Regex MarkdownSigns();
}
