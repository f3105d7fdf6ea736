using GofNotebooks.Commands;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Hosting;
using GofNotebooks.Views;
using GofNotebooks.Views.Formats;
using GofNotebooks.Views.Results;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Formatting;

namespace GofNotebooks;

/// <summary>The entry point that <c>#r "nuget: GofNotebooks"</c> calls.</summary>
public static class GofExtension
{
    /// <summary>Adds the magics and formatters to a kernel, and sends its page the chart library. A second call adds nothing.</summary>
    public static void Load(Kernel kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        Register(kernel.RootKernel);
        if (KernelInvocationContext.Current is { } context)
            Greet(context);
    }

    internal static void Register(Kernel kernel)
    {
        Command[] commands = MagicCall.Commands;
        if (kernel.KernelInfo.SupportedDirectives.Any(directive => directive.Name == commands[0].Magic))
            return;
        foreach (Command command in commands)
            Magic.Add(kernel, command);
        kernel.AddMiddleware(
            (command, context, next) =>
            {
                // Running the #r cell again clears its output, and with it the library that a reloaded page will need.
                if (
                    command is AddPackage package
                    && package.PackageName.Equals("GofNotebooks", StringComparison.OrdinalIgnoreCase)
                )
                    Greet(context);
                return Magic.Refuses(command, context, commands) ? Task.CompletedTask : next(command, context);
            }
        );

        Format<IResult>(Documents.Of);
        Format<IEnumerable<CaseStudy>>(StudyView.List);
        Formatter.Register<Law>((law, writer) => writer.Write(law), PlainTextFormatter.MimeType);
        Formatter.Register<Statistic>((statistic, writer) => writer.Write(statistic), PlainTextFormatter.MimeType);
        Formatter.Register<Experiment>((experiment, writer) => writer.Write(experiment), PlainTextFormatter.MimeType);
        Formatter.Register<MethodResult>((method, writer) => writer.Write(method), PlainTextFormatter.MimeType);
        foreach (Type plain in new[] { typeof(Law), typeof(Statistic), typeof(Experiment), typeof(MethodResult) })
            Formatter.SetPreferredMimeTypesFor(plain, PlainTextFormatter.MimeType);
    }

    private static void Format<T>(Func<T, Document> view)
    {
        Formatter.Register<T>((value, writer) => writer.Write(Views.Formats.Html.Write(view(value))), HtmlFormatter.MimeType);
        Formatter.Register<T>((value, writer) => writer.Write(PlainText.Write(view(value))), PlainTextFormatter.MimeType);
        Formatter.Register<T>((value, writer) => writer.Write(Latex.Write(view(value), name: null)), "text/latex");
        Formatter.SetPreferredMimeTypesFor(typeof(T), HtmlFormatter.MimeType, PlainTextFormatter.MimeType, "text/latex");
    }

    private static void Greet(KernelInvocationContext context)
    {
        string text = $"GofNotebooks {Documents.Version} is loaded. #!gof-help lists its commands.";
        Magic.Show(context, new($"<div>{text}</div>{Assets.ChartLibrary}", text));
    }
}
