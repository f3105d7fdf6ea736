using GofNotebooks.Commands.Handlers;
using GofNotebooks.Commands.Syntax;

namespace GofNotebooks.Commands;

/// <summary>A command: its options, declared once for magics, shell and help, and its handler.</summary>
internal abstract class Command(string name, string? magic, string summary)
{
    /// <summary>The word after <c>gof</c>.</summary>
    public string Name => name;

    public string? Magic => magic;

    public string Summary => summary;

    /// <summary>By purpose, with the few that most people need first.</summary>
    public abstract OptionGroup[] Groups { get; }

    public Option[] Options => [.. Groups.SelectMany(group => group.Options).Distinct()];

    /// <summary>The one value that needs no option name, if the command takes any.</summary>
    public virtual Option? Positional => null;

    /// <summary>Arguments that show the command's use.</summary>
    public abstract string[] Examples { get; }

    /// <summary>The commands that magics and the shell share, help aside.</summary>
    public static Command[] Shared =>
        [new TestCommand(), new TwoSampleCommand(), new PowerCommand(), new StudyCommand(), new PeekCommand()];

    public abstract IResult Run(Arguments arguments, CommandContext context);
}
