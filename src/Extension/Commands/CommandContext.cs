using GofNotebooks.Data;
using GofNotebooks.Resampling;

namespace GofNotebooks.Commands;

/// <summary>What a command may ask of its host, which is a notebook or a shell.</summary>
internal sealed record CommandContext
{
    public bool IsNotebook { get; init; }

    /// <summary>The value of a notebook variable, or null.</summary>
    public Func<string, object?> Variable { get; init; } = _ => null;

    public Func<IEnumerable<string>> VariableNames { get; init; } = () => [];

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

    /// <summary>The stock kernel cannot stop work, so in a notebook long work must end by itself.</summary>
    public TimeSpan? DefaultTimeLimit => IsNotebook ? TimeSpan.FromMinutes(10) : null;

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
