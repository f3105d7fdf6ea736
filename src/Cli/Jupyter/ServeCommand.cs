using GofNotebooks.Commands;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Views;
using NetMQ;

namespace GofNotebooks.Cli.Jupyter;

internal sealed class ServeCommand()
    : Command("kernel", null, "Be a Jupyter kernel. Jupyter runs this itself, after gof install.")
{
    public override Option? Positional { get; } = new("FILE", "FILE", "Jupyter's connection file.");

    public override OptionGroup[] Groups => [];

    public override string[] Examples => ["connection.json"];

    public override IResult Run(Arguments arguments, CommandContext context)
    {
        var wire = new Wire(
            arguments.Text(Positional!)
                ?? throw new InputException("Name Jupyter's connection file. To use the kernel, run gof install.")
        );
        try
        {
            using var kernel = new JupyterKernel(wire);
            // A front end may send Stop as a signal, however often.
            Console.CancelKeyPress += (_, press) =>
            {
                press.Cancel = true;
                kernel.Interrupt();
            };
            kernel.Serve();
        }
        catch (NetMQException e)
        {
            throw new RunFailure($"Cannot listen on the connection file's ports: {e.Message}");
        }
        NetMQConfig.Cleanup(block: false);
        return new Document();
    }
}
