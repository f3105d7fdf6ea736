using GofNotebooks.Methods;

namespace GofNotebooks;

/// <summary>One method's statistic and p-value. Both are NaN if the method does not apply.</summary>
public sealed class MethodResult
{
    internal MethodResult(Method method) => Method = method;

    /// <summary>The method's name, such as "AD".</summary>
    public string Name => Method.Name;

    /// <summary>The statistic. Large values reject.</summary>
    public double Statistic { get; internal init; } = double.NaN;

    /// <summary>The p-value, above 0 and at most 1.</summary>
    public double PValue { get; internal init; } = double.NaN;

    /// <summary>The Monte Carlo standard error of a simulated p-value, and otherwise 0.</summary>
    public double StandardError { get; internal init; }

    /// <summary>The degrees of freedom of a chi-square statistic.</summary>
    public int? DegreesOfFreedom { get; internal init; }

    /// <summary>How the p-value was found.</summary>
    public PValueSource Source { get; internal init; }

    /// <summary>Why the method does not apply, if it does not.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The law that minimises this statistic, under <see cref="Estimator.MinimumChiSquare"/>.</summary>
    public Law? Minimiser { get; internal init; }

    internal Method Method { get; }

    /// <summary>The first few thousand simulated values of the statistic.</summary>
    internal double[] Simulated { get; init; } = [];

    /// <summary>The name, statistic and p-value.</summary>
    public override string ToString() =>
        Reason is null ? $"{Name} = {Text.Number(Statistic)}, p = {Text.Number(PValue, 4)}" : $"{Name} does not apply: {Reason}";
}
