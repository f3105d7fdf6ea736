namespace GofNotebooks.Cli;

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
        static string Special(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
        string local = Special(Environment.SpecialFolder.LocalApplicationData);
        string jupyter = arguments.Text(JupyterData)
            ?? Environment.GetEnvironmentVariable("JUPYTER_DATA_DIR")
            ?? (
                OperatingSystem.IsWindows() ? Path.Combine(Special(Environment.SpecialFolder.ApplicationData), "jupyter")
                : OperatingSystem.IsMacOS() ? Path.Combine(Special(Environment.SpecialFolder.UserProfile), "Library", "Jupyter")
                : Path.Combine(local, "jupyter")
            );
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

    private static Document Account(List<string> changes, string nothing, string? next) =>
        new(new Verbatim(changes.Count == 0 ? nothing : string.Join('\n', changes)), next is null ? null : new Verbatim(next));
}
