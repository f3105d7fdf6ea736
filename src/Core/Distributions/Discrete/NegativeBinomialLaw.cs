using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using MathNet.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>The number of failures before success number <c>size</c>, which need not be whole.</summary>
internal sealed class NegativeBinomialLaw()
    : DiscreteLaw(
        "negbinomial",
        Parameter.Shape("size") with
        {
            Cap = 1e6,
        },
        new Parameter("p", 0, 1) { ExcludesMin = true, IsSearchedByMean = true }
    ),
        IEstimable,
        IHasLimit
{
    // Data no more dispersed than a Poisson law has a likelihood that rises with the size for ever.
    private const double LargestSizePerMean = 100_000;

    public override double Centre => Size * (1 - P) / P;

    private double Size => Theta[0];

    private double P => Theta[1];

    public bool Estimate(in FitData data)
    {
        double mean = data.Average;
        if (Free[0])
        {
            // The score in the size changes sign at most once.
            double low = 1e-8;
            double high = Free[1] ? LargestSizePerMean * Math.Max(1, mean) : 1e15;
            bool overdispersed = !Free[1] || Math.Pow(data.RootMeanSquareAbout(mean), 2) > mean;
            while (overdispersed && high > low * (1 + 1e-10))
            {
                double size = Math.Sqrt(low * high);
                if (Score(data, mean, size) > 0)
                    low = size;
                else
                    high = size;
            }
            Theta[0] = high;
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

    private double Score(in FitData data, double mean, double size)
    {
        // ψ(k + size) − ψ(size), carried from each value to the next; a step of one adds a single reciprocal.
        double sum = 0;
        double rise = 0;
        double k = 0;
        for (int i = 0; i < data.Values.Length; i++)
        {
            double next = data.Values[i];
            if (next > k + 20)
            {
                rise = SpecialFunctions.DiGamma(next + size) - SpecialFunctions.DiGamma(size);
                k = next;
            }
            for (; k < next; k++)
                rise += 1 / (size + k);
            sum += (data.Weights.IsEmpty ? 1 : data.Weights[i]) * rise;
        }
        return sum / data.Total + (Free[1] ? -Special.Log1p(mean / size) : Math.Log(P));
    }
}
