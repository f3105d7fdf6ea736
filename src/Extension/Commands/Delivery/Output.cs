using GofNotebooks.Commands.Handlers;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Files;
using GofNotebooks.Views;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Commands.Delivery;

/// <summary>Where a command's result goes, and in what format. It is read before the work starts, so that none is wasted.</summary>
internal sealed record Output(string? Format, string? File, string? Variable, bool Explains, string? Charts)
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
    public static readonly Option AsOption = new("--as", "NAME", "In a notebook, also store the result in this C# variable.");

    private static readonly Option ChartsOption = new(
        "--charts",
        "FOLDER",
        "Write each chart there as SVG and PDF. Markdown and LaTeX then refer to them."
    );

    public static OptionGroup Group => new("Output", FormatOption, JsonOption, FileOption, ChartsOption, AsOption);

    /// <summary>The format asked for, or else the file's extension.</summary>
    public string? Form => Format ?? Path.GetExtension(File)?.TrimStart('.').ToLowerInvariant();

    /// <summary>What to show: the result itself, or it with its explanation.</summary>
    public IResult Shown(IResult result) => Explains ? View.Explaining(result) : result;

    public static Output Read(Command command, Arguments arguments, CommandContext context)
    {
        string? format = arguments.Choice(FormatOption);
        string? variable = arguments.Text(AsOption);
        string? file = arguments.Text(FileOption);
        if (format is not (null or "json"))
            arguments.Exclusive(JsonOption, FormatOption);
        if (variable is not null && !context.Offers(AsOption))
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
        string? charts = arguments.Text(ChartsOption);
        if (charts is not null && (System.IO.File.Exists(charts) || charts.Contains('\0')))
            throw arguments.Wrong(ChartsOption, "a folder");
        if (charts is not null && charts.AsSpan().ContainsAny("%#{}"))
            throw arguments.Wrong(ChartsOption, "a folder that LaTeX can name, without %, # or braces");
        return new Output(
            arguments.Has(JsonOption) ? "json" : format,
            file,
            variable,
            arguments.Has(CommonOptions.Explain),
            charts
        );
    }

    /// <summary>Writes the files that were asked for. Returns the result as text if that is needed and no file took it.</summary>
    public string? Deliver(IResult result, bool needsText)
    {
        IResult shown = Shown(result);
        if (Charts is not null)
        {
            Document illustrated = ChartFiles.Write(Documents.Of(shown), Charts, File);
            shown = Form is "markdown" or "md" or "latex" or "tex" ? illustrated : shown;
        }
        if (File is null)
            return needsText ? Render(shown) : null;
        AtomicFile.Write(File, Render(shown));
        return null;
    }

    private string Render(IResult result) =>
        Form switch
        {
            "json" => result.ToJson(),
            "markdown" or "md" => result.ToMarkdown(),
            "latex" or "tex" => result.ToLatex(),
            "csv" => result.ToCsv(),
            "html" or "htm" => result.ToHtml(),
            _ => result.ToText(),
        };

    private static bool IsVariableName(string name) =>
        name is [var first, ..]
        && !char.IsDigit(first)
        && name.All(c => char.IsLetterOrDigit(c) || c == '_')
        && !Keywords.Split(' ').Contains(name);
}
