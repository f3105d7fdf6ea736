using GofNotebooks.Cli.Installation;
using GofNotebooks.Cli.Jupyter;
using GofNotebooks.Cli.Notebooks;
using GofNotebooks.Commands;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Handlers;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Views.Formats;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Cli;

/// <summary>The <c>gof</c> command: words in, text and an exit code out.</summary>
internal sealed class Shell(TextWriter output, TextWriter error, bool showsProgress = false)
{
    private const int Ran = 0;
    private const int Failed = 1;
    private const int BadInput = 2;
    private const string ClearLine = "\r\u001B[K";

    public int Run(string[] words, CommandContext context)
    {
        try
        {
            if (words is ["--version"])
                output.WriteLine(Documents.Version);
            else if (words is ["task", string folder])
                SlurmTask.Run(folder);
            else if (words is ["call"])
                new Clients.ClientCall(new StreamReader(context.StandardInput!()), output).Run(context.Stop);
            else if (words is ["call", "--chart-script"])
                output.Write(Views.Assets.ChartScript);
            else
                Dispatch(words is [] or ["--help" or "-h" or "-?"] ? ["help"] : words, context with { Tool = Dotnet.Tool });
            return Ran;
        }
        catch (Exception e)
        {
            // The last stop for every failure: a person gets one line, and a script an exit code.
            error.WriteLine(e is RunFailure ? $"gof: {e.Message}" : $"gof: {Failure.Message(e)}");
            return Failure.IsUsers(e) ? BadInput : Failed;
        }
    }

    private void Dispatch(string[] words, CommandContext context)
    {
        Command[] tools = [.. Command.Shared, new RunCommand(), new InstallCommand(), new ServeCommand()];
        Command[] commands = [.. tools, new HelpCommand(tools)];
        Command command = Array.Find(commands, c => c.Name == words[0])
            ?? throw Spelling.Unknown("command", words[0], commands.Select(c => c.Name));
        var arguments = new Arguments(command, words[1..]);
        if (arguments.Has(CommonOptions.Help))
        {
            output.Write(HelpCommand.Of(command, context).ToText());
            return;
        }

        Output destination = Output.Read(command, arguments, context);
        IResult result;
        bool hasBar = false;
        void ShowBar(double share, string text)
        {
            hasBar = true;
            error.Write($"{ClearLine}[{new string('#', (int)(30 * share)),-30}] {text}");
        }
        try
        {
            result = command.Run(arguments, showsProgress ? context with { Progress = new ProgressMeter(ShowBar) } : context);
        }
        finally
        {
            error.Write(hasBar ? ClearLine : "");
        }
        output.Write(destination.Deliver(result, needsText: true));

        // CSV has no place for notes, and they can change the reading.
        if (destination.Form != "csv")
            return;
        foreach (string note in Documents.Of(result).AllNotes)
            error.WriteLine($"Note: {PlainText.OneLine(note)}");
    }
}

/// <summary>Work that could not be finished, though it was asked for correctly. The message is for the user.</summary>
internal sealed class RunFailure(string message) : Exception(message);
