using GofNotebooks.Commands;
using GofNotebooks.Data;
using GofNotebooks.Views;
using GofNotebooks.Views.Formats;
using GofNotebooks.Views.Results;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Events;
using FormattedValue = Microsoft.DotNet.Interactive.Formatting.FormattedValue;

namespace GofNotebooks.Hosting;

/// <summary>Runs commands as magics. Each line is parsed here, as a shell line is.</summary>
internal static class Magic
{
    public static void Add(Kernel kernel, Command command)
    {
        // The options are declared to the kernel for completions and hover.
        var directive = new KernelActionDirective(command.Magic!, command.Summary);
        foreach (Option option in command.Options.Append(CommonOptions.Help).Append(command.Positional).OfType<Option>())
        {
            bool positional = option == command.Positional;
            var parameter = new KernelDirectiveParameter(
                positional ? "--" + option.Name.ToLowerInvariant() : option.Name,
                option.Help
            )
            {
                Flag = option.IsFlag,
                AllowImplicitName = positional,
                MaxOccurrences = int.MaxValue,
            };
            directive.Parameters.Add(
                parameter.AddCompletions(() =>
                    option.Placeholder == "SOURCE"
                        ? [.. new Variables(kernel, null).Names(), .. option.Suggestions()]
                        : option.Suggestions()
                )
            );
        }
        kernel.AddDirective(directive, (sent, context) => Run(kernel, command, sent, context));
    }

    /// <summary>Where the kernel cannot parse a magic, puts our message, which suggests the nearest option, in place of its own.</summary>
    public static bool Refuses(KernelCommand sent, KernelInvocationContext context, Command[] commands)
    {
        if (!StockKernel.IsParseFailure(sent) || context.Command is not SubmitCode cell)
            return false;
        try
        {
            foreach (string line in cell.Code.Split('\n'))
            {
                if (
                    Array.Find(commands, command => line.StartsWith(command.Magic + " ", StringComparison.Ordinal)) is { } command
                )
                    _ = Parse(command, line);
            }
            return false;
        }
        catch (InputException e)
        {
            context.Fail(cell, message: Failure.Message(e));
            return true;
        }
    }

    public static void Show(KernelInvocationContext context, string html, string text, string? id = null, bool update = false)
    {
        FormattedValue[] values = [new("text/html", html), new("text/plain", text)];
        context.Publish(
            update
                ? new DisplayedValueUpdated(text, id, context.Command, values)
                : new DisplayedValueProduced(text, context.Command, values, id)
        );
    }

    private static Arguments Parse(Command command, string line, Func<string, object?>? variable = null) =>
        new(
            command,
            MagicLine.Split(line[(line.IndexOf(command.Magic!, StringComparison.Ordinal) + command.Magic!.Length)..]),
            variable
        );

    private static async Task Run(Kernel kernel, Command command, KernelCommand sent, KernelInvocationContext context)
    {
        string barId = Guid.NewGuid().ToString();
        bool hasBar = false;
        var meter = new ProgressMeter(
            (share, text) =>
            {
                Show(context, $"<progress value=\"{Text.Number(share, 3)}\"></progress> {text}", text, barId, update: hasBar);
                hasBar = true;
            }
        );
        var variables = new Variables(kernel, context.Command.TargetKernelName);
        var host = new CommandContext
        {
            IsNotebook = true,
            Variable = variables.Find,
            VariableNames = variables.Names,
            Progress = meter,
            Cancel = context.CancellationToken,
        };
        try
        {
            Arguments arguments = Parse(command, StockKernel.LineOf(sent), variables.Find);
            Output output = Output.Read(command, arguments, host);
            IResult result;
            try
            {
                result = arguments.Has(CommonOptions.Help) ? HelpCommand.Of(command, host) : command.Run(arguments, host);
            }
            finally
            {
                if (hasBar)
                    Show(context, "", "", barId, update: true);
            }

            if (output is { Format: not (null or "html"), File: null })
                context.DisplayAs(output.Render(result), "text/plain");
            else
                Present(context, Documents.Of(output.Shown(result)));
            if (output.File is not null)
                AtomicFile.Write(output.File, output.Render(result));
            if (output.Variable is not null)
                await variables.Store(output.Variable, result);
        }
        catch (Exception e) when (e is not OperationCanceledException || !context.CancellationToken.IsCancellationRequested)
        {
            context.Fail(context.Command, message: Failure.Message(e));
        }
    }

    private static void Present(KernelInvocationContext context, Document document) =>
        Show(context, Html.Write(document), PlainText.Write(document));
}
