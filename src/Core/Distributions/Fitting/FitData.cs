using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>Ascending values to fit a law to, with a positive count or weight for each, or with none.</summary>
internal readonly ref struct FitData
{
    public FitData(ReadOnlySpan<double> values)
    {
        Values = values;
        Total = values.Length;
        Size = values.Length;
    }

    /// <summary>The size is the number of observations that the weights are worth; for counts, leave it out.</summary>
    public FitData(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double? size = null)
    {
        Values = values;
        Weights = weights;
        Total = weights.IsEmpty ? values.Length : Simd.Sum(weights, [], new Affine(0, 1));
        Size = size ?? Total;
    }

    public ReadOnlySpan<double> Values { get; private init; }

    public ReadOnlySpan<double> Weights { get; }

    public double Total { get; }

    public double Size { get; }

    /// <summary>Set in a replicate, where the law's present parameters are near the answer and a search may start there.</summary>
    public bool IsRefit { get; init; }

    public double Min => Values[0];

    public double Max => Values[^1];

    /// <summary>Summed about a middle value, so that a large offset costs no digits.</summary>
    public double Average => Values[Values.Length / 2] + Mean(new Affine(-Values[Values.Length / 2], 1));

    /// <summary>Of the values, each times its weight.</summary>
    public double Sum => Simd.Sum(Values, Weights, new Affine(0, 1));

    /// <summary>Half the interquartile range, or the mean distance from the median where ties make that zero.</summary>
    public double Spread => (Quantile(0.75) - Quantile(0.25)) / 2 is > 0 and var half ? half : Mean(new Distance(Quantile(0.5)));

    /// <summary>The same weights on transformed values.</summary>
    public FitData With(ReadOnlySpan<double> values) => this with { Values = values };

    public FitData Slice(int from, int to) => new(Values[from..to], Weights.IsEmpty ? [] : Weights[from..to]);

    public double Mean<TMap>(TMap map)
        where TMap : struct, IVectorMap => Simd.Sum(Values, Weights, map) / Total;

    public double RootMeanSquareAbout(double centre)
    {
        // Scaled first, so that squares of very large or small values stay in range.
        double scale = Math.Max(Math.Abs(Max - centre), Math.Abs(Min - centre));
        return scale > 0 ? scale * Math.Sqrt(Mean(new SquaredDistance(centre, scale))) : 0;
    }

    /// <summary>The index of the first value at which the running weight passes the share.</summary>
    public int IndexAt(double share)
    {
        if (Weights.IsEmpty)
            return Math.Min((int)(share * Values.Length), Values.Length - 1);
        int i = 0;
        double running = Weights[0];
        while (running <= share * Total && i < Values.Length - 1)
            running += Weights[++i];
        return i;
    }

    /// <summary>The quantile, midway between two values where the share falls between them.</summary>
    public double Quantile(double share) => Values[IndexAt(share * (1 - 1e-12))] / 2 + Values[IndexAt(share * (1 + 1e-12))] / 2;
}
