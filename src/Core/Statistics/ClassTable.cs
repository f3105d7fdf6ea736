using GofNotebooks.Distributions;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Statistics;

/// <summary>A law's probabilities over ascending classes: the bins of a histogram, or the support of a discrete law.</summary>
internal sealed class ClassTable(Bins? bins)
{
    /// <summary>The tail at which a discrete law is cut.</summary>
    public static readonly Tails Cut = Tails.FromLower(1e-13);

    private readonly Levels _scratch = new();
    private double[] _values = bins?.Middle ?? [];
    private double[] _p = [];
    private double[] _upTo = [];
    private double[] _beyond = [];

    public Bins? Bins => bins;

    public int Count { get; private set; }

    /// <summary>Changes whenever the table does.</summary>
    public int Version { get; private set; }

    /// <summary>The probability that the bins cover; <see cref="P"/> is conditional on them.</summary>
    public double Covered { get; private set; } = 1;

    public ReadOnlySpan<double> Values => _values.AsSpan(0, Count);

    public ReadOnlySpan<double> P => _p.AsSpan(0, Count);

    /// <summary>The probability of each class and those before it.</summary>
    public ReadOnlySpan<double> UpTo => _upTo.AsSpan(0, Count);

    /// <summary>The probability of the classes after each, summed from the far end to keep its digits.</summary>
    public ReadOnlySpan<double> Beyond => _beyond.AsSpan(0, Count);

    /// <summary>
    /// A discrete law is cut where its tails fall below 1e-13, but never inside the data's range. False if the bins have
    /// no probability, or the support has too many values.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public bool Tabulate(Distribution law, double dataMin, double dataMax)
    {
        Version++;
        if (bins is not null)
        {
            Count = bins.Count;
            Covered = bins.Probabilities(law, _scratch, Buffers.Take(ref _p, Count));
        }
        else if (!TabulateSupport(law, Math.Min(dataMin, law.Quantile(Cut)), Math.Max(dataMax, law.Quantile(Cut.Mirror()))))
        {
            return false;
        }

        Span<double> upTo = Buffers.Take(ref _upTo, Count);
        Span<double> beyond = Buffers.Take(ref _beyond, Count);
        double before = 0;
        double after = 0;
        for (int i = 0; i < Count; i++)
        {
            before += _p[i];
            upTo[i] = before;
        }
        for (int i = Count - 1; i >= 0; i--)
        {
            beyond[i] = after;
            after += _p[i];
        }
        return Covered > 1e-300;
    }

    public void Draw(RandomStream random, double total, Span<double> counts) =>
        CountDraws.Multinomial(random, total, P, Beyond, counts);

    /// <summary>Whether the law rules the class out, and does not merely make it too unlikely for a double.</summary>
    public bool Excludes(Distribution law, int i) => _p[i] == 0 && IsRuledOut(law, i);

    public bool IsRuledOut(Distribution law, int i) =>
        double.IsNegativeInfinity(
            bins is null ? law.LogDensity(_values[i]) : Tails.LogBetween(law.At(bins.Lower[i]), law.At(bins.Upper[i]))
        );

    private bool TabulateSupport(Distribution law, double first, double last)
    {
        if (!(last - first < Limits.Classes && Math.Abs(first) + Math.Abs(last) < 9e15))
            return false;
        Count = (int)(last - first) + 1;
        Span<double> values = Buffers.Take(ref _values, Count);
        Span<double> p = Buffers.Take(ref _p, Count);
        Simd.Steps(first - 1, 1, values);
        law.Masses(first, p);
        p[0] += law.At(first - 1).P;
        p[^1] += law.At(last).Q;
        return true;
    }
}
