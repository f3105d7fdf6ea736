namespace GofNotebooks.Statistics.Omnibus;

/// <summary>The omnibus test's components for one data set. docs/methods.md defines them.</summary>
internal sealed class OmnibusValues
{
    /// <summary>No level is taken to lie further out than this, so that every score is finite.</summary>
    public const double LeastTail = 1e-300;

    public double Shift { get; set; }

    public double Mean { get; set; }

    public double Variance { get; set; }

    public double Spread { get; set; }

    public double Skew { get; set; }

    public double Kurtosis { get; set; }

    public double Smooth { get; set; }

    public double Local { get; set; }

    public TailSurprise Low { get; set; }

    public TailSurprise High { get; set; }

    public double Fine { get; set; }

    /// <summary>n times ZA, less <see cref="ZAConstant"/>.</summary>
    public double ZA { get; set; }

    /// <summary>The part that depends on n alone. It is kept out of the score, where a random n would make it noise.</summary>
    public double ZAConstant { get; set; }

    /// <summary>How many standard deviations a Poisson sample size lies from its mean.</summary>
    public double Size { get; private set; }

    public void ClearSums()
    {
        Shift = 0;
        Mean = 0;
        Variance = 0;
        Spread = 0;
        Skew = 0;
        Kurtosis = 0;
        Smooth = 0;
        Fine = 0;
    }

    /// <summary>Adds the squares of another's scores, and its components that are sums of squares already.</summary>
    public void AddSquares(OmnibusValues other, double weight)
    {
        Shift += weight * other.Shift * other.Shift;
        Mean += weight * other.Mean * other.Mean;
        Variance += weight * other.Variance * other.Variance;
        Spread += weight * other.Spread * other.Spread;
        Skew += weight * other.Skew * other.Skew;
        Kurtosis += weight * other.Kurtosis * other.Kurtosis;
        Smooth += weight * other.Smooth;
        Fine += weight * other.Fine;
    }

    public void SetSize(double size, double? rate) => Size = rate is { } mean ? (size - mean) / Math.Sqrt(mean) : 0;
}

/// <summary>The evidence that a tail holds too many values, and that it holds too few.</summary>
internal readonly record struct TailSurprise(double Excess, double Deficit);
