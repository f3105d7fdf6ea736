using GofNotebooks.Data;

namespace GofNotebooks.Commands;

/// <summary>Where a command's result goes, and in what format. It is read before the work starts, so that none is wasted.</summary>
internal sealed record Output(string? Format, string? File, string? Variable, bool Explains)
{
    private const string Keywords =
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event "
        + "explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null "
        + "object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static "
        + "string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while";

    private static readonly Option FormatOption = new("--format", "text|json|markdown|latex|csv|html", "The form of the output.");
    private static readonly Option JsonOption = new("--json", null, "Short for --format json.");
    private static readonly Option FileOption = new(
        "--output",
        "FILE",
        "Write the result to a file, in the format that its extension suggests."
    );
    private static readonly Option AsOption = new("--as", "NAME", "In a notebook, also store the result in this C# variable.");

    public static Option[] Options => [FormatOption, JsonOption, FileOption, AsOption];

    /// <summary>The format asked for, or else the file's extension.</summary>
    public string? Form => Format ?? Path.GetExtension(File)?.TrimStart('.').ToLowerInvariant();

    /// <summary>What to show: the result itself, or it with its explanation.</summary>
    public IResult Shown(IResult result) => Explains && result is TestResult test ? test.Explain() : result;

    public static Output Read(Command command, Arguments arguments, CommandContext context)
    {
        string? format = arguments.Choice(FormatOption);
        string? variable = arguments.Text(AsOption);
        string? file = arguments.Text(FileOption);
        if (format is not (null or "json"))
            arguments.Exclusive(JsonOption, FormatOption);
        if (variable is not null && !context.IsNotebook)
            throw new InputException("--as stores a notebook variable. In a shell use --output FILE.");
        if (variable is not null && !IsVariableName(variable))
            throw arguments.Wrong(AsOption, "a C# variable name");
        if (file is not null)
        {
            AtomicFile.CheckWritable(file, FileOption.Name);
            foreach (Option source in command.Options.Where(option => option.Placeholder == "SOURCE" && arguments.Has(option)))
                AtomicFile.CheckDistinct(
                    file,
                    FileOption.Name,
                    context.Variable(arguments.Text(source)!) as string ?? arguments.Text(source)!,
                    "the data"
                );
        }
        return new Output(arguments.Has(JsonOption) ? "json" : format, file, variable, arguments.Has(CommonOptions.Explain));
    }

    public string Render(IResult result) =>
        Form switch
        {
            "json" => Shown(result).ToJson(),
            "markdown" or "md" => Shown(result).ToMarkdown(),
            "latex" or "tex" => Shown(result).ToLatex(),
            "csv" => Shown(result).ToCsv(),
            "html" or "htm" => Shown(result).ToHtml(),
            _ => Shown(result).ToText(),
        };

    private static bool IsVariableName(string name) =>
        name is [var first, ..]
        && !char.IsDigit(first)
        && name.All(c => char.IsLetterOrDigit(c) || c == '_')
        && !Keywords.Split(' ').Contains(name);
}
