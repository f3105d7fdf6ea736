using GofNotebooks.Samples;

namespace GofNotebooks.Methods;

/// <summary>The tests of one question. Its methods are the built-in ones that have a formula for the data that its worker makes.</summary>
/// <param name="Description">The question in words, such as "several groups".</param>
/// <param name="Data">The type of that data.</param>
/// <param name="Kind">How its values are treated.</param>
internal sealed record Battery(string Description, Type Data, DataKind Kind)
{
    public IEnumerable<Method> Methods => BuiltInMethods.All.Where(Admits);

    /// <summary>The methods behind the combined p-value by default.</summary>
    public required string[] Recommended { get; init; }

    /// <summary>None where the omnibus test is not defined.</summary>
    public OmnibusComponent[] Omnibus { get; init; } = [];

    /// <summary>Whether chi-square's own law fails here, so that its p-values are simulated too.</summary>
    public bool SimulatesAll { get; init; }

    public bool Admits(Method method) => method.Kinds.Contains(Kind) && method.FormulaFor(Data) is not null;

    public bool Accepts(Statistic statistic) => Admits(statistic.Method);
}
