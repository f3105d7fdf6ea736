using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Input;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Tables;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Commands;

/// <summary>What a command may ask of its host. This is a shell's; <see cref="NotebookContext"/> has what differs.</summary>
internal record CommandContext
{
    /// <summary>The value of a notebook variable, or null.</summary>
    public Func<string, object?> Variable { get; init; } = _ => null;

    public Func<IEnumerable<string>> VariableNames { get; init; } = () => [];

    /// <summary>Whether a notebook keeps the outputs, and so may be converted for print.</summary>
    public bool MayBePrinted { get; init; } = true;

    public Func<Stream>? StandardInput { get; init; }

    public IProgress<double>? Progress { get; init; }

    /// <summary>Abandons the work.</summary>
    public CancellationToken Cancel { get; init; }

    /// <summary>Ends the work and keeps what is finished.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>The command line that starts <c>gof</c>, if this process is it.</summary>
    public IReadOnlyList<string>? Tool { get; init; }

    /// <summary>Set while a command is run for a cluster.</summary>
    public ISharing? Sharing { get; init; }

    /// <summary>Gets the command's data, given the way to read it. A cluster's tasks have it read already.</summary>
    public Func<Func<ReadData>, ReadData> Read { get; init; } = read => read();

    public virtual TimeSpan? DefaultTimeLimit => null;

    /// <summary>What the name of some data may be, for messages.</summary>
    public virtual string DataSources => "file or example data set";

    /// <summary>What a user types to run the command.</summary>
    public virtual string Call(Command command) => $"gof {command.Name}";

    public virtual bool Offers(Option option) => option != Output.AsOption;

    /// <summary>A variable as a law expression sees it: a law, a number, or null.</summary>
    public object? LawOrNumber(string name) =>
        Variable(name) switch
        {
            Law law => law,
            GoodnessOfFitResult result => result.Law,
            LawDefinition definition => Laws.Custom(definition),
            MathNet.Numerics.Distributions.IUnivariateDistribution distribution => Laws.From(distribution),
            var other => VariableTable.AsNumber(other),
        };
}
