using GofNotebooks.Cli.Kernels;
using GofNotebooks.Cli.Reports;
using GofNotebooks.Commands;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Files;
using GofNotebooks.Views;

namespace GofNotebooks.Cli.Notebooks;

internal sealed class RunCommand() : Command("run", null, "Run an .ipynb or .dib notebook, and write a self-contained report.")
{
    private static readonly Option Source = new(
        "NOTEBOOK",
        "NOTEBOOK",
        "The notebook. Relative paths in it start at its folder."
    );
    private static readonly Option Page = new("--html", "FILE", "Write the report, which needs no network.");
    private static readonly Option Executed = new(
        "--output",
        "FILE",
        "Write the notebook with its outputs, as .ipynb. With neither file, outputs are printed."
    );
    private static readonly Option HideCode = new("--hide-code", null, "Leave the code out of the report.");
    private static readonly Option Set = new(
        "--set",
        "NAME=VALUE",
        "Override a variable that the notebook sets to a number, string or boolean. It may be repeated."
    )
    {
        Repeats = true,
    };

    public override Option? Positional => Source;

    public override OptionGroup[] Groups => [new("Options", Page, Executed, HideCode, Set)];

    public override string[] Examples =>
        ["analysis.ipynb --html report.html", "paper.ipynb --html paper.html --hide-code --set runs=10000"];

    public override IResult Run(Arguments arguments, CommandContext context)
    {
        string path = arguments.Text(Source)
            ?? throw new InputException("Name the notebook to run, as in: gof run analysis.ipynb --html report.html");
        string? page = arguments.Text(Page);
        string? executed = arguments.Text(Executed);
        arguments.Needs(HideCode, Page);
        Notebook notebook = Notebook.Load(path);
        if (page is not null)
        {
            AtomicFile.CheckWritable(page, Page.Name);
            AtomicFile.CheckDistinct(page, Page.Name, path, "the notebook");
        }
        if (executed is not null)
        {
            AtomicFile.CheckWritable(executed, Executed.Name);
            if (!executed.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase))
                throw arguments.Wrong(Executed, "an .ipynb file (for a report use --html)");
            if (page is not null)
                AtomicFile.CheckDistinct(page, Page.Name, executed, "the output notebook");
        }
        foreach (string assignment in arguments.All(Set))
            Parameters.Set(notebook, assignment);

        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Execute(notebook, path, folder, context with { MayBePrinted = executed is not null });
        var prose = new Prose(folder);
        if (page is not null)
            AtomicFile.Write(
                page,
                new Report(notebook, prose, arguments.Has(HideCode)).Write(Path.GetFileNameWithoutExtension(path))
            );
        if (executed is not null)
            AtomicFile.Write(executed, notebook.ToJson());
        return page is null && executed is null
            ? new Document([
                .. notebook.Cells.SelectMany(cell => cell.Outputs).Select(o => new Verbatim(o.Forms[CellOutput.Plain])),
            ])
            : new Document(new Verdict($"Wrote {Text.List(new[] { page, executed }.OfType<string>())}."), new Notes(prose.Notes));
    }

    private static void Execute(Notebook notebook, string path, string folder, CommandContext context)
    {
        string directory = Environment.CurrentDirectory;
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo? threads = CultureInfo.DefaultThreadCurrentCulture;
        // A report should read the same on every machine, the numbers that its own cells print included.
        Environment.CurrentDirectory = folder;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            using var session = new Session { MayBePrinted = context.MayBePrinted };
            foreach (NotebookCell cell in notebook.Cells.Where(cell => cell.IsRun))
            {
                CellFailure? failure = session.Run(cell.Source, cell.Kernel, output => notebook.Add(cell, output), context.Stop);
                string place = $"cell {cell.Number} of {path} ({Spelling.Shorten(cell.Source.Trim().Split('\n')[0].Trim())})";
                if (context.Stop.IsCancellationRequested)
                    throw new RunFailure($"Interrupted in {place}. Nothing was written.");
                if (failure is not null && cell.MayFail)
                    notebook.Add(cell, CellOutput.Of(failure.Message + "\n", "stderr") with { Failure = failure });
                else if (failure is not null)

                    throw new RunFailure($"Nothing was written, because {place} failed:\n{failure.Message.Trim()}");
            }
        }
        finally
        {
            Environment.CurrentDirectory = directory;
            CultureInfo.CurrentCulture = culture;
            CultureInfo.DefaultThreadCurrentCulture = threads;
        }
    }
}
