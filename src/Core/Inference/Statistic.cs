namespace GofNotebooks;

/// <summary>
/// A test statistic of your own. Large values reject. Its function gets fresh copies of ascending data, and is called from
/// several threads at once. One that also returns a p-value is judged by that, as chi-square is, and not by simulation.
/// </summary>
public sealed class Statistic
{
    private readonly Func<double[], double[], double[], Law?, (double Statistic, double PValue)> _compute;

    private Statistic(
        string name,
        bool twoSample,
        bool discrete,
        bool suppliesPValue,
        Func<double[], double[], double[], Law?, (double, double)> compute
    )
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new InputException("A statistic needs a name.");
        Name = name;
        IsTwoSample = twoSample;
        IsDiscrete = discrete;
        SuppliesPValue = suppliesPValue;
        _compute = compute;
    }

    /// <summary>The name shown in results, and used in lists of methods.</summary>
    public string Name { get; }

    internal bool IsTwoSample { get; }

    internal bool IsDiscrete { get; }

    internal bool SuppliesPValue { get; }

    /// <summary>For goodness of fit on continuous data: a function of the values and the fitted law.</summary>
    public static Statistic GoodnessOfFit(string name, Func<double[], Law, double> statistic) =>
        new(name, false, false, false, (x, _, _, law) => (statistic(x, law!), 0));

    /// <summary>The same, with its own p-value.</summary>
    public static Statistic GoodnessOfFit(string name, Func<double[], Law, (double Statistic, double PValue)> test) =>
        new(name, false, false, true, (x, _, _, law) => test(x, law!));

    /// <summary>For goodness of fit on counts: a function of the classes' values, their counts and their fitted probabilities.</summary>
    public static Statistic DiscreteGoodnessOfFit(string name, Func<double[], double[], double[], double> statistic) =>
        new(name, false, true, false, (values, counts, p, _) => (statistic(values, counts, p), 0));

    /// <summary>The same, with its own p-value.</summary>
    public static Statistic DiscreteGoodnessOfFit(
        string name,
        Func<double[], double[], double[], (double Statistic, double PValue)> test
    ) => new(name, false, true, true, (values, counts, p, _) => test(values, counts, p));

    /// <summary>For two continuous samples: a function of both.</summary>
    public static Statistic TwoSample(string name, Func<double[], double[], double> statistic) =>
        new(name, true, false, false, (x, y, _, _) => (statistic(x, y), 0));

    /// <summary>The same, with its own p-value.</summary>
    public static Statistic TwoSample(string name, Func<double[], double[], (double Statistic, double PValue)> test) =>
        new(name, true, false, true, (x, y, _, _) => test(x, y));

    /// <summary>For two discrete samples: a function of the distinct pooled values and each sample's counts of them.</summary>
    public static Statistic DiscreteTwoSample(string name, Func<double[], double[], double[], double> statistic) =>
        new(name, true, true, false, (values, a, b, _) => (statistic(values, a, b), 0));

    /// <summary>The same, with its own p-value.</summary>
    public static Statistic DiscreteTwoSample(
        string name,
        Func<double[], double[], double[], (double Statistic, double PValue)> test
    ) => new(name, true, true, true, (values, a, b, _) => test(values, a, b));

    /// <summary>The statistic's name.</summary>
    public override string ToString() => Name;

    internal (double Statistic, double Score) Evaluate(double[] first, double[] second, double[] third, Law? law)
    {
        double statistic;
        double p;
        try
        {
            (statistic, p) = _compute(first, second, third, law);
        }
        catch (Exception e) when (UserCode.Blame(e, "statistic", Name))
        {
            throw;
        }
        if (p is < 0 or > 1)
            throw new InputException($"The statistic '{Name}' returned the p-value {Text.Exact(p)}, which is not from 0 to 1.");
        return (statistic, SuppliesPValue ? -Math.Log(p) : statistic);
    }
}
