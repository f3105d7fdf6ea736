using GofNotebooks.Commands;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Views;

namespace GofNotebooks.Cli.Installation;

internal sealed class InstallCommand() : Command("install", null, "Register the Jupyter kernels.")
{
    private static readonly Option Uninstall = new("--uninstall", null, "Remove what was installed.");
    private static readonly Option Home = new(
        "--home",
        "FOLDER",
        "Where the polyglot kernel and its packages go. Default: GofNotebooks in your local application data."
    );
    private static readonly Option JupyterData = new(
        "--jupyter-data",
        "FOLDER",
        "Jupyter's data folder. Default: JUPYTER_DATA_DIR, or Jupyter's usual place."
    );

    public override OptionGroup[] Groups => [new("Options", Uninstall, Home, JupyterData)];

    public override string[] Examples => ["", "--uninstall"];

    public override IResult Run(Arguments arguments, CommandContext context)
    {
        string local = Special(Environment.SpecialFolder.LocalApplicationData);
        string jupyter = arguments.Text(JupyterData)
            ?? Kernelspecs.DataFolder(Environment.GetEnvironmentVariable, Special(Environment.SpecialFolder.UserProfile));
        var installer = new Installer(
            Path.GetFullPath(arguments.Text(Home) ?? Path.Combine(local, "GofNotebooks")),
            Path.GetFullPath(jupyter)
        );
        try
        {
            if (arguments.Has(Uninstall))
                return new Document(Account(installer.Uninstall(), "Nothing was installed."));
            return new Document(
                Account(installer.Install(), "Everything was in place already; nothing was changed."),
                new Notes(installer.Shortfall is { } shortfall ? [shortfall] : []),
                new Verbatim($"Start Jupyter and choose the kernel \"{Kernelspecs.OwnTitle}\". #!gof-help lists its commands.")
            );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new RunFailure($"{e.Message} Close any running kernel, or choose another --home, and run the command again.");
        }
    }

    private static string Special(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

    private static Verbatim Account(List<string> changes, string nothing) =>
        new(changes.Count == 0 ? nothing : string.Join('\n', changes));
}
