using GofNotebooks.Commands;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Handlers;
using GofNotebooks.Commands.Syntax;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Events;
using FormattedValue = Microsoft.DotNet.Interactive.Formatting.FormattedValue;

namespace GofNotebooks.Hosting;

/// <summary>Declares the commands as magics to a kernel of .NET Interactive.</summary>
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
                    _ = MagicCall.Parse(command, line);
            }
            return false;
        }
        catch (InputException e)
        {
            context.Fail(cell, message: Failure.Message(e));
            return true;
        }
    }

    public static void Show(KernelInvocationContext context, MagicOutput output)
    {
        FormattedValue plain = new("text/plain", output.Text);
        FormattedValue[] values = output.Html is null
            ? [plain]
            : [new("text/html", output.Html), plain, .. output.ForPrint.Select(form => new FormattedValue(form.Key, form.Value))];
        context.Publish(
            output.IsUpdate
                ? new DisplayedValueUpdated(output.Text, output.Id, context.Command, values)
                : new DisplayedValueProduced(output.Text, context.Command, values, output.Id)
        );
    }

    private static async Task Run(Kernel kernel, Command command, KernelCommand sent, KernelInvocationContext context)
    {
        var variables = new Variables(kernel, context.Command.TargetKernelName);
        var host = new NotebookContext
        {
            Variable = variables.Find,
            VariableNames = variables.Names,
            Cancel = context.CancellationToken,
        };
        try
        {
            (IResult result, string? variable) = MagicCall.Run(
                command,
                StockKernel.LineOf(sent),
                host,
                output => Show(context, output)
            );
            if (variable is not null)
                await variables.Store(variable, result);
        }
        catch (Exception e) when (e is not OperationCanceledException || !context.CancellationToken.IsCancellationRequested)
        {
            context.Fail(context.Command, message: Failure.Message(e));
        }
    }
}
