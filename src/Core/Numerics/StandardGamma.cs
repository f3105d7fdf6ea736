namespace GofNotebooks.Numerics;

/// <summary>
/// The gamma law with mean 0, variance 1 and a skewness of either sign. It is written in terms that keep their digits as
/// the skewness passes through 0, where it is normal.
/// </summary>
internal readonly struct StandardGamma
{
    // From this shape on, four terms of Temme's uniform expansion give about twelve digits. Series need some √shape terms.
    private const double LargeShape = 100;

    // The Taylor coefficients of those terms, in η.
    private static readonly double[][] Temme =
    [
        [
            -1.0 / 3, 1.0 / 12, -2.0 / 135, 1.0 / 864, 1.0 / 2835, -139.0 / 777600, 1.0 / 25515, -571.0 / 261273600,
            -281.0 / 151559100, 163879.0 / 197522841600, -5221.0 / 29554024500,
        ],
        [
            -1.0 / 540, -1.0 / 288, 1.0 / 378, -77.0 / 77760, 1.0 / 4860, -1.0 / 2488320, -2743.0 / 151559100,
            41969.0 / 5486745600, -11.0 / 6823440,
        ],
        [25.0 / 6048, -139.0 / 51840, 1.0 / 1296, 1.0 / 497664, -6199.0 / 57736800, 5531.0 / 104509440],
        [101.0 / 155520, 571.0 / 2488320, -54179.0 / 115473600, 41969.0 / 156764160],
    ];

    private readonly IncompleteGamma _gamma;

    public StandardGamma(double skewness)
    {
        // A skewness this small changes no digit, and keeps the shape finite.
        Slope = Math.CopySign(Math.Max(Math.Abs(skewness), 1e-30), skewness) / 2;
        Shape = 1 / (Slope * Slope);
        LogDensityAtMean = -Special.LogSqrtTwoPi - Special.StirlingError(Shape);
        _gamma = new IncompleteGamma(Shape);
    }

    /// <summary>The gamma variable, over its mean, is 1 + slope·z.</summary>
    public double Slope { get; }

    public double Shape { get; }

    public double LogDensityAtMean { get; }

    public double LogDensity(double z)
    {
        double u = Slope * z;
        if (u <= -1)
            return LogDensityAtMean + Shape + Special.TimesLog(Shape - 1, 0);
        return LogDensityAtMean - Deviance(u) - Special.Log1p(u);
    }

    [MethodImpl(Simd.Hot)]
    public Tails At(double z)
    {
        double u = Slope * z;
        if (Shape >= LargeShape && Math.Abs(u) < 0.4)
            return Expansion(Math.CopySign(Math.Sqrt(2 * Deviance(u)), z));
        Tails tails = _gamma.At(Shape * (1 + u));
        return Slope > 0 ? tails : tails.Mirror();
    }

    private double Deviance(double u) => Shape * Special.Deviance(1, 1 + u, -u);

    // The normal tail at the signed root of the deviance, with a correction in proportion to the normal density there.
    [MethodImpl(Simd.Hot)]
    private Tails Expansion(double root)
    {
        double eta = root * Slope;
        double sum = 0;
        for (int k = Temme.Length - 1; k >= 0; k--)
        {
            double term = 0;
            for (int i = Temme[k].Length - 1; i >= 0; i--)
                term = term * eta + Temme[k][i];
            sum = sum * Slope * Slope + term;
        }
        double logTail = StandardNormal.At(Math.Abs(root)).LogQ;
        double hazard = Math.Abs(root) < 1e4 ? Math.Exp(-root * root / 2 - Special.LogSqrtTwoPi - logTail) : Math.Abs(root);
        double correction = Slope * sum * hazard;
        return root > 0
            ? Tails.FromLogUpper(logTail + Special.Log1p(correction))
            : Tails.FromLogLower(logTail + Special.Log1p(-correction));
    }
}
