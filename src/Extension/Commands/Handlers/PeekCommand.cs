using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Input;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Files;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Commands.Handlers;

internal sealed class PeekCommand() : Command("peek", "#!peek", "Show how a file is read.")
{
    private const int LinesShown = 10;

    public override Option? Positional { get; } = DataOptions.Source("FILE", "A file, or anything else that --data takes.");

    public override OptionGroup[] Groups => [new("Most used", ColumnOptions.Column), DataOptions.Reading, Output.Group];

    public override string[] Examples => ["michelson", "results.xlsx --sheet 2"];

    public override IResult Run(Arguments arguments, CommandContext context)
    {
        string name = arguments.Text(Positional!)
            ?? throw new InputException("Name the file to look at, as in: peek results.csv");
        try
        {
            return PeekDocument.Of(new DataReader(arguments, context).Open(Positional!, ColumnOptions.Column));
        }
        catch (InputException e) when (e.Message.EndsWith(TableFile.PeekHint, StringComparison.Ordinal) && File.Exists(name))
        {
            // An error that points here must not lead only to itself.
            return PeekDocument.OfFailure(e.Message[..^TableFile.PeekHint.Length], [.. File.ReadLines(name).Take(LinesShown)]);
        }
    }
}
