using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Sizes;

/// <summary>A sample's quantiles, with intervals between its own values. They need no law, and ties only make them safer.</summary>
internal sealed class OrderStatistics(Sample sample)
{
    private readonly Func<double, double> _atRank = Shape.ByRank(sample);
    private readonly Lazy<Shape> _shape = new(() => Shape.Of(sample));

    public double Size => sample.Size;

    public double Quantile(double level) => _shape.Value.Quantile(level);

    /// <summary>Each end is wrong with at most the chance <paramref name="tail"/>. One that lies beyond the data is infinite.</summary>
    public Estimate At(double level, double tail)
    {
        double value = Quantile(level);
        double below = LowerRank(level, tail);
        double above = LowerRank(1 - level, tail);
        return new(
            value,
            below < 1 ? double.NegativeInfinity : Math.Min(value, _atRank(below)),
            above < 1 ? double.PositiveInfinity : Math.Max(value, _atRank(Size + 1 - above))
        );
    }

    // The largest rank whose value lies above the quantile with at most that chance.
    private double LowerRank(double level, double tail)
    {
        double FewerThan(double rank) => new IncompleteBeta(rank, Size - rank + 1).At(level, 1 - level).Q;
        double guess = Size * level + StandardNormal.Quantile(Tails.FromLower(tail)) * Math.Sqrt(Size * level * (1 - level));
        double rank = Math.Clamp(Math.Floor(guess), 0, Size);
        while (rank < Size && FewerThan(rank + 1) <= tail)
            rank++;
        while (rank > 0 && FewerThan(rank) > tail)
            rank--;
        return rank;
    }
}
