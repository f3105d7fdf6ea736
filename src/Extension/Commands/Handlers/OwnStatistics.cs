using GofNotebooks.Methods;

namespace GofNotebooks.Commands.Handlers;

/// <summary>Finds the user's statistics that a list of methods names: by variable, or by the statistic's own name.</summary>
internal sealed class OwnStatistics(CommandContext context, bool twoSample)
{
    private readonly Dictionary<string, Statistic> _found = [];

    public IReadOnlyList<Statistic> Found => [.. _found.Values.Distinct()];

    /// <summary>The list with each variable replaced by its statistic's name. Unknown names stay, for Core to refuse.</summary>
    public string[]? Resolve(string[]? names) => names?.Select(Resolve).ToArray();

    private string Resolve(string name)
    {
        if (BuiltInMethods.Names.Concat(["all", "recommended"]).Contains(name, StringComparer.OrdinalIgnoreCase))
            return name;
        if ((_found.GetValueOrDefault(name) ?? FromVariable(name) ?? ByName(name)) is not { } statistic)
            return name;
        _found[name] = statistic;
        return statistic.Name;
    }

    private Statistic? ByName(string name) =>
        context
            .VariableNames()
            .Select(context.Variable)
            .OfType<Statistic>()
            .LastOrDefault(s => s.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private Statistic? FromVariable(string name) =>
        context.Variable(name) switch
        {
            Statistic statistic => statistic,
            Func<double[], double> f => Statistic.GoodnessOfFit(name, (x, _) => f(x)),
            Func<double[], Law, double> f => Statistic.GoodnessOfFit(name, f),
            Func<double[], double[], double> f => Statistic.TwoSample(name, f),
            Func<double[], double[], double[], double> f => twoSample
                ? Statistic.DiscreteTwoSample(name, f)
                : Statistic.DiscreteGoodnessOfFit(name, f),
            _ => null,
        };
}
