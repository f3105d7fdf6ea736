using System.Runtime.InteropServices;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>Observed values and the limits of censored ones, each ascending once sorted, and their likelihood.</summary>
internal sealed class CensoredValues : ILoss
{
    public Part Observed { get; } = new();

    public Part Above { get; } = new();

    public Part Below { get; } = new();

    public int Count => Observed.Span.Length + Above.Span.Length + Below.Span.Length;

    public static CensoredValues Of(Sample data)
    {
        var values = new CensoredValues();
        foreach ((double value, Censoring kind) in data.Values.Zip(data.Censoring!))
            values.Add(value, kind);
        return values;
    }

    public void Clear()
    {
        Observed.Values.Clear();
        Above.Values.Clear();
        Below.Values.Clear();
    }

    public void Add(double value, Censoring kind) =>
        (
            kind switch
            {
                Censoring.Above => Above,
                Censoring.Below => Below,
                _ => Observed,
            }
        ).Values.Add(value);

    /// <summary>Minus the mean log likelihood.</summary>
    [MethodImpl(Simd.Hot)]
    public double Of(Distribution law)
    {
        Span<double> observed = Observed.Span;
        double sum = observed.IsEmpty ? 0 : observed.Length * law.MeanLogDensity(new FitData(observed));
        return -(sum + LogTails(law, Above.Span, isUpper: true) + LogTails(law, Below.Span, isUpper: false)) / Count;
    }

    // Limits are often all the same, so each run of them is evaluated once.
    [MethodImpl(Simd.Hot)]
    private static double LogTails(Distribution law, ReadOnlySpan<double> limits, bool isUpper)
    {
        double sum = 0;
        double last = 0;
        for (int i = 0; i < limits.Length; i++)
        {
            if (i == 0 || limits[i] != limits[i - 1])
                last = isUpper ? law.At(limits[i]).LogQ : law.At(limits[i]).LogP;
            sum += last;
        }
        return sum;
    }

    internal sealed class Part
    {
        public List<double> Values { get; } = [];

        public Span<double> Span => CollectionsMarshal.AsSpan(Values);
    }
}
