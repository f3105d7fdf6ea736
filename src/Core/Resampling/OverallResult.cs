using GofNotebooks.Numerics;

namespace GofNotebooks;

/// <summary>Which p-value gives a test's verdict.</summary>
public enum VerdictSource
{
    /// <summary>The combined one: the caller chose methods or statistics, or the data has weights or unordered labels.</summary>
    Combined,

    /// <summary>The omnibus test's.</summary>
    Omnibus,
}

/// <summary>One p-value that allows for several questions having been asked of the data.</summary>
public abstract class OverallResult
{
    private readonly Lazy<double> _standardError;

    private protected OverallResult(double pValue, Lazy<double> standardError, PValueSource source)
    {
        PValue = pValue;
        _standardError = standardError;
        Source = source;
    }

    /// <summary>The p-value, above 0 and at most 1.</summary>
    public double PValue { get; }

    /// <summary>The p-value as a one-sided normal deviate: 5 for 2.9e-7. It is 0 from a p-value of ½ up.</summary>
    public double Sigmas => PValue < 0.5 ? StandardNormal.Quantile(Tails.FromUpper(PValue)) : 0;

    /// <summary>The Monte Carlo standard error of a simulated p-value, which is its spread between seeds. Otherwise 0.</summary>
    public double StandardError => _standardError.Value;

    /// <summary>How the p-value was found.</summary>
    public PValueSource Source { get; }
}

/// <summary>The smallest p-value of several methods, corrected for their number.</summary>
public sealed class CombinedResult : OverallResult
{
    internal CombinedResult(double pValue, double standardError, PValueSource source, IReadOnlyList<string> methods)
        : this(pValue, new Lazy<double>(standardError), source, methods) { }

    internal CombinedResult(double pValue, Lazy<double> standardError, PValueSource source, IReadOnlyList<string> methods)
        : base(pValue, standardError, source) => Methods = methods;

    /// <summary>The names of those methods.</summary>
    public IReadOnlyList<string> Methods { get; }
}

/// <summary>The omnibus test, which adds up the evidence for a shift, another spread, a bump, a tail and more.</summary>
public sealed class OmnibusResult : OverallResult
{
    internal OmnibusResult(
        double pValue,
        Lazy<double> standardError,
        PValueSource source,
        int replicates,
        IReadOnlyDictionary<string, double> components
    )
        : base(pValue, standardError, source)
    {
        Replicates = replicates;
        Components = components;
    }

    /// <summary>The number of replicates or permutations behind the p-value.</summary>
    public int Replicates { get; }

    /// <summary>The data's statistic for each question, such as "Shift" or "Local".</summary>
    public IReadOnlyDictionary<string, double> Components { get; }
}
