using GofNotebooks.Cli;
using GofNotebooks.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// Compiling the kernels takes longer than a small test does, so another core starts on it while the data is read.
if (args is ["test" or "twosample", ..] && Environment.ProcessorCount > 1)
    WarmUp.Start(isTwoSample: args[0] == "twosample");

// The first Ctrl+C ends the work and keeps what is finished; a second ends the process.
using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
};
return new Shell(Console.Out, Console.Error, showsProgress: !Console.IsErrorRedirected).Run(
    args,
    new CommandContext { StandardInput = Console.OpenStandardInput, Stop = stop.Token }
);
