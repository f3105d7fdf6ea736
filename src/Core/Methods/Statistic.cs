using GofNotebooks.Methods;

namespace GofNotebooks;

/// <summary>
/// A test statistic of your own. Large values reject. Its function gets fresh copies of ascending data, and is called from
/// several threads at once. One that also returns a p-value is judged by that, as chi-square is, and not by simulation.
/// </summary>
public sealed class Statistic
{
    private const string OnValues = "goodness of fit on continuous data";
    private const string OnCounts = "goodness of fit on discrete or binned data";
    private const string OnTwoOfValues = "two samples of continuous data";
    private const string OnTwoOfCounts = "two samples of discrete or binned data";

    private Statistic(string purpose, Method method)
    {
        Purpose = purpose;
        Method = method;
    }

    /// <summary>The name shown in results, and used in lists of methods.</summary>
    public string Name => Method.Name;

    internal Method Method { get; }

    /// <summary>The question that it is for, in words.</summary>
    internal string Purpose { get; }

    /// <summary>For goodness of fit on continuous data: a function of the values and the fitted law.</summary>
    public static Statistic GoodnessOfFit(string name, Func<double[], Law, double> statistic) =>
        new(OnValues, Simulated(name).Continuous((x, law) => (statistic(x, law), 0)));

    /// <summary>The same, with its own p-value.</summary>
    public static Statistic GoodnessOfFit(string name, Func<double[], Law, (double Statistic, double PValue)> test) =>
        new(OnValues, Supplied(name).Continuous(test));

    /// <summary>For goodness of fit on counts: a function of the classes' values, their counts and their fitted probabilities.</summary>
    public static Statistic DiscreteGoodnessOfFit(string name, Func<double[], double[], double[], double> statistic) =>
        new(OnCounts, Simulated(name).Counted((values, counts, p) => (statistic(values, counts, p), 0)));

    /// <summary>The same, with its own p-value.</summary>
    public static Statistic DiscreteGoodnessOfFit(
        string name,
        Func<double[], double[], double[], (double Statistic, double PValue)> test
    ) => new(OnCounts, Supplied(name).Counted(test));

    /// <summary>For two continuous samples: a function of both.</summary>
    public static Statistic TwoSample(string name, Func<double[], double[], double> statistic) =>
        new(OnTwoOfValues, Simulated(name).ContinuousPair((x, y) => (statistic(x, y), 0)));

    /// <summary>The same, with its own p-value.</summary>
    public static Statistic TwoSample(string name, Func<double[], double[], (double Statistic, double PValue)> test) =>
        new(OnTwoOfValues, Supplied(name).ContinuousPair(test));

    /// <summary>For two discrete samples: a function of the distinct pooled values and each sample's counts of them.</summary>
    public static Statistic DiscreteTwoSample(string name, Func<double[], double[], double[], double> statistic) =>
        new(OnTwoOfCounts, Simulated(name).CountedPair((values, a, b) => (statistic(values, a, b), 0)));

    /// <summary>The same, with its own p-value.</summary>
    public static Statistic DiscreteTwoSample(
        string name,
        Func<double[], double[], double[], (double Statistic, double PValue)> test
    ) => new(OnTwoOfCounts, Supplied(name).CountedPair(test));

    /// <summary>The statistic's name.</summary>
    public override string ToString() => Name;

    private static OwnMethods Simulated(string name) => new(Checked(name), suppliesPValue: false);

    private static OwnMethods Supplied(string name) => new(Checked(name), suppliesPValue: true);

    private static string Checked(string name) =>
        string.IsNullOrWhiteSpace(name) ? throw new InputException("A statistic needs a name.") : name;
}
