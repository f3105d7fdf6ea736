using GofNotebooks.Commands;
using GofNotebooks.Views;

namespace GofNotebooks.Cli.Installation;

internal sealed class InstallCommand() : Command("install", null, "Register a Jupyter kernel in which the extension loads.")
{
    private static readonly Option Uninstall = new("--uninstall", null, "Remove what was installed.");
    private static readonly Option Home = new(
        "--home",
        "FOLDER",
        "Where the kernel and packages go. Default: GofNotebooks in your local application data."
    );
    private static readonly Option JupyterData = new(
        "--jupyter-data",
        "FOLDER",
        "Jupyter's data folder. Default: JUPYTER_DATA_DIR, or Jupyter's usual place."
    );

    public override Option[] Options => [Uninstall, Home, JupyterData];

    public override string[] Examples => ["", "--uninstall"];

    public override IResult Run(Arguments arguments, CommandContext context)
    {
        string local = Special(Environment.SpecialFolder.LocalApplicationData);
        string jupyter = arguments.Text(JupyterData)
            ?? Environment.GetEnvironmentVariable("JUPYTER_DATA_DIR")
            ?? UsualJupyterData(local);
        var installer = new Installer(
            Path.GetFullPath(arguments.Text(Home) ?? Path.Combine(local, "GofNotebooks")),
            Path.GetFullPath(jupyter)
        );
        try
        {
            return arguments.Has(Uninstall)
                ? Account(installer.Uninstall(), "Nothing was installed.", null)
                : Account(
                    installer.Install(),
                    "Everything was in place already; nothing was changed.",
                    $"Start Jupyter, choose the kernel \"{Installer.DisplayName}\", and run #r \"nuget: GofNotebooks\" in a cell of its own."
                );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new RunFailure($"{e.Message} Close any running kernel, or choose another --home, and run the command again.");
        }
    }

    private static string Special(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

    private static string UsualJupyterData(string local)
    {
        if (OperatingSystem.IsWindows())
            return Path.Combine(Special(Environment.SpecialFolder.ApplicationData), "jupyter");
        if (OperatingSystem.IsMacOS())
            return Path.Combine(Special(Environment.SpecialFolder.UserProfile), "Library", "Jupyter");
        return Path.Combine(local, "jupyter");
    }

    private static Document Account(List<string> changes, string nothing, string? next) =>
        new(new Verbatim(changes.Count == 0 ? nothing : string.Join('\n', changes)), next is null ? null : new Verbatim(next));
}
