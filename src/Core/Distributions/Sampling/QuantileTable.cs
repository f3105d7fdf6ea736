using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Sampling;

/// <summary>The quantile curve of one law, fitted once for the many samples that are drawn from it.</summary>
internal sealed class QuantileTable(Distribution law)
{
    private const double WidestScore = 6;
    private const int MostAttempts = 160;

    // A stretch this unlikely is cheaper to evaluate exactly than to split further.
    private const double LeastMass = 1e-4;

    // Counts are drawn without asking for the pieces. The copy keeps them independent of later refits.
    private readonly Lazy<Piece[]> _pieces = Defer(law.Clone());

    /// <summary>Replaces ascending normal scores by positions on the law's axis. False if some were left as NaN.</summary>
    [MethodImpl(Simd.Hot)]
    public bool Evaluate(Span<double> scores)
    {
        bool complete = true;
        foreach (Piece piece in _pieces.Value)
        {
            if (scores.IsEmpty || scores[0] > piece.To)
                continue;
            Span<double> run = scores[..Sorted.CountAtMost(scores, piece.To)];
            if (piece.Fits)
                piece.Polynomial.Evaluate(run, run);
            else
                run.Fill(double.NaN);
            complete &= piece.Fits;
            scores = scores[run.Length..];
        }
        return complete;
    }

    private static Lazy<Piece[]> Defer(Distribution law) => new(() => Fit(law));

    private static Piece[] Fit(Distribution law)
    {
        var curve = new Interpolation.QuantileCurve(law, law.Axis);
        List<Piece> pieces = [new(-WidestScore), new(double.PositiveInfinity)];
        var likeliestFirst = new PriorityQueue<(double From, double To), double>([
            ((-WidestScore, 0), -0.5),
            ((0, WidestScore), -0.5),
        ]);
        for (int attempts = 0; likeliestFirst.TryDequeue(out (double From, double To) range, out double minusMass); attempts++)
        {
            var piece = new Piece(range.To);
            bool worthTrying = attempts < MostAttempts && -minusMass > LeastMass;
            piece.Fits = worthTrying && piece.Polynomial.TryFit(curve, range.From, range.To);
            if (piece.Fits || !worthTrying)
            {
                pieces.Add(piece);
                continue;
            }
            double middle = (range.From + range.To) / 2;
            double level = StandardNormal.At(middle).P;
            likeliestFirst.Enqueue((range.From, middle), StandardNormal.At(range.From).P - level);
            likeliestFirst.Enqueue((middle, range.To), level - StandardNormal.At(range.To).P);
        }
        pieces.Sort((a, b) => a.To.CompareTo(b.To));
        return [.. pieces];
    }

    private sealed class Piece(double to)
    {
        public readonly double To = to;
        public bool Fits;
        public Chebyshev Polynomial;
    }
}
