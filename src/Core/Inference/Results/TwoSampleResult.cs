using GofNotebooks.Inference;
using GofNotebooks.Inference.Findings;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Samples;

namespace GofNotebooks;

/// <summary>The result of <see cref="TwoSample"/>.</summary>
public sealed class TwoSampleResult : TestResult
{
    internal TwoSampleResult(
        Outcome outcome,
        Gap gap,
        MethodFamily family,
        TwoSampleOptions options,
        Sample x,
        Sample y,
        IEnumerable<string> notes,
        Func<IReadOnlyList<string>, IReadOnlyList<Finding>>? explain = null
    )
        : base(
            outcome,
            family.Kind == DataKind.Unordered ? new Gap(double.NaN, double.NaN) : gap,
            family,
            options,
            notes,
            explain
                ?? (
                    names =>
                        outcome.Omnibus is null
                            ? []
                            : Explanation.Of(
                                new PairComparison(x, y, names, isExchangeable: options.NullGenerator is null),
                                options.Seed
                            )
                )
        )
    {
        X = x;
        Y = y;
        UsedGenerator = options.NullGenerator is not null;
    }

    /// <summary>The first sample as it was tested, after any binning.</summary>
    public Sample X { get; }

    /// <summary>The second sample as it was tested, after any binning.</summary>
    public Sample Y { get; }

    internal bool UsedGenerator { get; }

    /// <summary>For paired samples, the second value of each pair less the first.</summary>
    internal Sample? Differences { get; init; }
}
