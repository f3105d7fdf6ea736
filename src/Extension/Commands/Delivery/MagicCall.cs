using System.Net;
using GofNotebooks.Commands.Handlers;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Views;
using GofNotebooks.Views.Formats;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Commands.Delivery;

/// <summary>An output of a magic. One with an id may be replaced later by an update with the same id.</summary>
internal sealed record MagicOutput(string? Html, string Text, string? Id = null, bool IsUpdate = false)
{
    /// <summary>Forms by MIME type, for the converters that drop HTML.</summary>
    public Dictionary<string, string> ForPrint { get; init; } = [];
}

/// <summary>Runs a command as a magic, in any kernel.</summary>
internal static class MagicCall
{
    public static Command[] Commands { get; } = [.. Command.Shared, new HelpCommand(Command.Shared)];

    /// <summary>The line is parsed as a shell line is.</summary>
    public static Arguments Parse(Command command, string line, Func<string, object?>? variable = null) =>
        new(
            command,
            MagicLine.Split(
                MagicLine.WithoutComments(
                    line[(line.IndexOf(command.Magic!, StringComparison.Ordinal) + command.Magic!.Length)..]
                )
            ),
            variable
        );

    /// <summary>Returns the result, with the name of the variable that it is to be stored in, if any.</summary>
    public static (IResult Result, string? Variable) Run(
        Command command,
        string line,
        CommandContext host,
        Action<MagicOutput> show
    ) => Run(command, Parse(command, line, host.Variable), host, show);

    public static (IResult Result, string? Variable) Run(
        Command command,
        Arguments arguments,
        CommandContext host,
        Action<MagicOutput> show
    )
    {
        string barId = Guid.NewGuid().ToString();
        bool hasBar = false;
        void ShowBar(double share, string text)
        {
            show(
                new(
                    $"<progress value=\"{Text.Number(share, 3)}\"></progress> {WebUtility.HtmlEncode(text)}",
                    text,
                    barId,
                    IsUpdate: hasBar
                )
            );
            hasBar = true;
        }

        Output output = Output.Read(command, arguments, host);
        IResult result;
        try
        {
            result = arguments.Has(CommonOptions.Help)
                ? HelpCommand.Of(command, host)
                : command.Run(arguments, host with { Progress = new ProgressMeter(ShowBar) });
        }
        finally
        {
            if (hasBar)
                show(new("", "", barId, IsUpdate: true));
        }

        bool showsText = output is { Format: not (null or "html"), File: null };
        if (!showsText)
        {
            Document document = Documents.Of(output.Shown(result));
            Dictionary<string, string> forPrint = host.MayBePrinted ? PrintForms.Of(document) : [];
            show(new(Html.Write(document), PlainText.Write(document)) { ForPrint = forPrint });
            foreach (MagicOutput picture in host.MayBePrinted ? PrintForms.Pictures(document) : [])
                show(picture);
        }
        if (output.Deliver(result, needsText: showsText) is { } text)
            show(new(null, text));
        return (result, output.Variable);
    }
}
