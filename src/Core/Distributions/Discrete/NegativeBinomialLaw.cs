using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using MathNet.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>The number of failures before success number <c>size</c>, which need not be whole.</summary>
internal sealed class NegativeBinomialLaw()
    : PanjerLaw(
        "negbinomial",
        Parameter.Shape("size") with
        {
            Cap = 1e6,
        },
        new Parameter("p", 0, 1) { ExcludesMin = true, IsSearchedByMean = true }
    ),
        IEstimable,
        IHasLimit,
        IExactLimits
{
    // Data no more dispersed than a Poisson law has a likelihood that rises with the size for ever.
    private const double LargestSizePerMean = 100_000;

    public override double Centre => Size * (1 - P) / P;

    protected override (double A, double B) Ratio => (1 - P, (Size - 1) * (1 - P));

    private double Size => Theta[0];

    private double P => Theta[1];

    public double[][] Corners(in FitData data, double alpha) =>
        Free[0] ? [] : [.. CountLimits.OfChanceUntil(data.Total * Size, data.Sum, alpha).Select(p => new[] { Size, p })];

    public bool Estimate(in FitData data)
    {
        double mean = data.Average;
        if (Free[0])
        {
            double most = Free[1] ? LargestSizePerMean * Math.Max(1, mean) : 1e15;
            double excess = Math.Pow(data.RootMeanSquareAbout(mean), 2) - mean;
            if (!Free[1])
                Theta[0] = SolveSize(data, mean, mean * P / (1 - P), most);
            else
                Theta[0] = excess > 0 ? SolveSize(data, mean, mean * mean / excess, most) : most;
        }
        this.Offer(1, Size / (Size + mean));
        return true;
    }

    public string? Limit(ReadOnlySpan<bool> estimated) =>
        estimated[0] && P > 0.9995
            ? $"the size grows without end, which gives poisson({Text.Number(Centre, 5)}). The data varies no more than Poisson counts do"
            : null;

    protected override double LogMass(double k) =>
        k == 0 ? Size * Math.Log(P) : new IncompleteBeta(Size, k).LogKernel(P, 1 - P) - Math.Log(k);

    protected override Tails TailsInside(double x) => new IncompleteBeta(Size, x + 1).At(P, 1 - P);

    // The score changes sign at most once. It is bracketed from the moment estimate, and closed in on by the Illinois rule.
    private double SolveSize(in FitData data, double mean, double guess, double most)
    {
        const double Least = 1e-8;
        double last = guess > Least ? Math.Min(guess, most) : Least;
        double lastScore = Score(data, mean, last);
        double other = last;
        double otherScore = lastScore;
        for (double factor = 1.25; lastScore > 0 == otherScore > 0; factor *= factor)
        {
            other = last;
            otherScore = lastScore;
            last = Math.Clamp(lastScore > 0 ? last * factor : last / factor, Least, most);
            if (last == other)
                return last;
            lastScore = Score(data, mean, last);
        }
        for (int step = 0; step < 100; step++)
        {
            double share = lastScore / (lastScore - otherScore);
            double next = last * Math.Pow(other / last, share is >= 0 and <= 1 ? share : 0.5);
            if (Math.Abs(next - last) < 1e-11 * next)
                return next;
            double score = Score(data, mean, next);
            bool hasCrossed = score > 0 != lastScore > 0;
            other = hasCrossed ? last : other;
            otherScore = hasCrossed ? lastScore : otherScore / 2;
            last = next;
            lastScore = score;
        }
        return last;
    }

    [MethodImpl(Simd.Hot)]
    private double Score(in FitData data, double mean, double size)
    {
        // ψ(k + size) − ψ(size), carried from each value to the next; a step of one adds a single reciprocal.
        double sum = 0;
        double start = SpecialFunctions.DiGamma(size);
        double rise = 0;
        double k = 0;
        for (int i = 0; i < data.Values.Length; i++)
        {
            double next = data.Values[i];
            if (next > k + 20)
            {
                rise = SpecialFunctions.DiGamma(next + size) - start;
                k = next;
            }
            for (; k < next; k++)
                rise += 1 / (size + k);
            sum += (data.Weights.IsEmpty ? 1 : data.Weights[i]) * rise;
        }
        return sum / data.Total + (Free[1] ? -Special.Log1p(mean / size) : Math.Log(P));
    }
}
