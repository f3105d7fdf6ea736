using GofNotebooks.Commands;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Discrete;

namespace GofNotebooks.Cluster;

/// <summary>A notebook's variable that can travel to a task: a number, or a built-in law.</summary>
internal sealed record StoredVariable
{
    public double? Number { get; init; }

    /// <summary>A law as an expression.</summary>
    public string? Expression { get; init; }

    /// <summary>A categorical law's probabilities, from the value <see cref="Number"/>. Its labels may be any text.</summary>
    public double[]? Shares { get; init; }

    public string[]? Labels { get; init; }

    /// <summary>Null if the variable is of no use to a task. One that holds the user's own code is refused.</summary>
    public static StoredVariable? Of(string name, CommandContext host) =>
        host.Variable(name) is Delegate or Statistic ? throw CannotTravel(name) : Of(name, host.LawOrNumber(name));

    public object Restore()
    {
        if (Shares is not null)
            return new Law(CategoricalLaw.Create(Shares, Labels, Number!.Value));
        return Expression is null ? Number!.Value : Laws.Parse(Expression);
    }

    private static StoredVariable? Of(string name, object? value) =>
        value switch
        {
            double number => new() { Number = number },
            Law { Prototype: var categories and ICategories { IsLabelled: var isLabelled } } => new()
            {
                Number = categories.Lower,
                Shares = categories.Theta,
                Labels = isLabelled ? Array.ConvertAll(categories.Parameters, parameter => parameter.Name) : null,
            },
            Law { Prototype.IsBuiltIn: true } law => new() { Expression = law.Describe(17) },
            Law => throw CannotTravel(name),
            _ => null,
        };

    private static InputException CannotTravel(string name) =>
        new(
            $"'{name}' is a function of your own, or holds one, and code cannot travel to the cluster's tasks. Nothing was submitted. Run this without --cluster."
        );
}
