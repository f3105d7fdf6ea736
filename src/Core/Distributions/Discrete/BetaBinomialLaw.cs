using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>The successes in some trials that share one chance, which is drawn from beta(a, b).</summary>
internal sealed class BetaBinomialLaw()
    : DiscreteLaw(
        "betabinomial",
        Parameter.AtLeast("trials", 1) with { IsWhole = true, Cap = 300 },
        Parameter.Shape("a"),
        Parameter.Shape("b")
    ),
        IEstimable,
        IMovableSupport,
        IHasLimit
{
    // The tails have no formula, and are sums over the whole support.
    private const double MostTrials = 1e6;

    // Counts that show no ceiling have a likelihood that rises with the trials for ever.
    private const double MostTrialsPerLargest = 30;

    // The least trials/(a + b), which is about the share by which the variance exceeds a binomial one.
    private const double LeastExcess = 1e-5;

    // Recurrences start afresh this often, which holds down their rounding.
    private const int Stretch = 128;

    // Made when first needed and never changed, so that threads and clones may share it.
    private Sums? _sums;

    public override double Upper => Trials;

    public override double Centre => Trials * A / (A + B);

    public override string Constraint => $"the trials must be at most {Text.Count(MostTrials)}";

    public (double Lower, double Upper) Reach => (0, Free[0] ? double.PositiveInfinity : Trials);

    private double Trials => Theta[0];

    private double A => Theta[1];

    private double B => Theta[2];

    [MethodImpl(Simd.Hot)]
    public override void LogDensities(ReadOnlySpan<double> x, Span<double> result)
    {
        double last = double.NaN;
        double logMass = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double k = x[i];
            if (k == last + 1 && k <= Trials && k % Stretch > 0 && double.IsFinite(logMass))
                logMass += Math.Log((Trials - last) * (A + last) / (k * (B + (Trials - k))));
            else if (k != last)
                logMass = LogDensity(k);
            result[i] = logMass;
            last = k;
        }
    }

    public override void Masses(double first, Span<double> masses)
    {
        Simd.Steps(first - 1, 1, masses);
        LogDensities(masses, masses);
        Simd.Map(masses, masses, new ExpOf(0, 1));
    }

    public bool Estimate(in FitData data)
    {
        if (!Free[0])
            return data.Max <= Trials && double.IsFinite(FitShapes(data, Trials));
        Free[0] = false;
        bool isFound = data.Max <= MostTrials && double.IsFinite(FitShapes(data, BestTrials(data)));
        Free[0] = true;
        return isFound;
    }

    public string? Limit(ReadOnlySpan<bool> estimated)
    {
        double p = A / (A + B);
        double sd = Math.Sqrt(Centre * (1 - p) * (A + B + Trials) / (A + B + 1));
        if (estimated[0] && Trials > 0.7 * MostTrialsPerLargest * (Centre + sd))
            return "the trials grow without end, which gives a negbinomial or poisson distribution. The counts show no ceiling";
        return estimated[1] && estimated[2] && Trials / (A + B) < 10 * LeastExcess
            ? $"a and b grow without end, which gives binomial({Text.Exact(Trials)}, {Text.Number(p, 5)}). "
                + "The data varies no more than binomial counts do"
            : null;
    }

    protected override bool Prepare()
    {
        _sums = null;
        return Trials <= MostTrials;
    }

    protected override double LogMass(double k) =>
        Special.LogRising(Trials - k + 1, k)
        - Special.LogRising(1, k)
        + Special.LogRising(A, k)
        + Special.LogRising(B, Trials - k)
        - Special.LogRising(A + B, Trials);

    protected override Tails TailsInside(double x)
    {
        const double Faint = 1e-280;
        Sums sums = _sums ??= Tabulate();
        double p = sums.UpTo[(int)x];
        double q = sums.Beyond[(int)x];
        if (p < Faint)
            return Tails.FromLogLower(LogFaintTail(x, -1));
        return q < Faint ? Tails.FromLogUpper(LogFaintTail(x + 1, 1)) : Tails.FromBoth(p, q);
    }

    // So far out, the masses only fall.
    private double LogFaintTail(double from, int step)
    {
        double sum = LogMass(from);
        for (double k = from + step; LogDensity(k) is var term && term > sum - 40; k += step)
            sum = Special.LogAdd(sum, term);
        return sum;
    }

    private Sums Tabulate()
    {
        var upTo = new double[(int)Trials + 1];
        var beyond = new double[upTo.Length];
        Masses(0, upTo);
        for (int k = upTo.Length - 1; k > 0; k--)
            beyond[k - 1] = beyond[k] + upTo[k];
        for (int k = 1; k < upTo.Length; k++)
            upTo[k] += upTo[k - 1];
        return new Sums(upTo, beyond);
    }

    // The likelihood is taken to have one peak in the trials: bisect on whether one more trial raises it.
    private double BestTrials(in FitData data)
    {
        double low = Math.Max(1, data.Max);
        double high = Math.Min(MostTrials, low * MostTrialsPerLargest);
        // The peak is most often at one of the ends.
        if (!Gains(data, low))
            return low;
        if (Gains(data, Math.Floor(0.9 * high)))
            return high;
        for (low++; low < high;)
        {
            double middle = Math.Floor(Math.Sqrt(low * high));
            if (Gains(data, middle))
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    private bool Gains(in FitData data, double trials) => FitShapes(data, trials + 1) < FitShapes(data, trials);

    // Fits what is free of a and b, and returns the loss, which is infinite if there is no fit.
    private double FitShapes(in FitData data, double trials)
    {
        Theta[0] = trials;
        double mean = data.Average;
        double odds = mean / (trials - mean);
        if (FreeCount < 2)
        {
            this.Offer(1, B * odds);
            this.Offer(2, A / odds);
            bool isFitted = FreeCount == 0 ? Update() : ParameterSearch.MaximiseLikelihood(this, data);
            return isFitted ? -this.MeanLogDensity(data) : double.PositiveInfinity;
        }
        if (!(mean > 0 && mean < trials))
            return double.PositiveInfinity;
        double excess = Math.Pow(data.RootMeanSquareAbout(mean), 2) / (mean * (1 - mean / trials)) - 1;
        Span<double> point = [Math.Log(odds), Math.Asinh(Math.Sqrt(Math.Max(excess, 0.01)))];
        var loss = new Loss(this, data);
        return Minimiser.Minimise(ref loss, point, 1e-10) ? loss.At(point) : double.PositiveInfinity;
    }

    private sealed record Sums(double[] UpTo, double[] Beyond);

    // In the log odds of a success and a root of the excess variance, which make the binomial limit an ordinary point.
    private readonly ref struct Loss(BetaBinomialLaw law, FitData data) : IObjective
    {
        private readonly FitData _data = data;

        public double At(scoped ReadOnlySpan<double> point)
        {
            double total = law.Trials / (LeastExcess + Math.Pow(Math.Sinh(point[1]), 2));
            law.Theta[1] = total / (1 + Math.Exp(-point[0]));
            law.Theta[2] = total / (1 + Math.Exp(point[0]));
            return law.Update() ? -law.MeanLogDensity(_data) : double.PositiveInfinity;
        }
    }
}
