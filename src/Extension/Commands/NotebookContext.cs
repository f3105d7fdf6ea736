using GofNotebooks.Commands.Syntax;

namespace GofNotebooks.Commands;

/// <summary>A notebook as the host of a command.</summary>
internal sealed record NotebookContext : CommandContext
{
    /// <summary>The stock kernel cannot stop work, so long work must end by itself.</summary>
    public override TimeSpan? DefaultTimeLimit => TimeSpan.FromMinutes(10);

    public override string DataSources => "variable, file or example data set";

    public override string Call(Command command) => command.Magic!;

    public override bool Offers(Option option) => true;
}
