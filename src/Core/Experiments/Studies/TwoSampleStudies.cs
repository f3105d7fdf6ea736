using GofNotebooks.Distributions.Continuous;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using static GofNotebooks.Experiments.Studies.StudyTerms;
using static GofNotebooks.Laws;

namespace GofNotebooks.Experiments.Studies;

/// <summary>The paper's two-sample studies. Ranges, sizes and bins are those of its author's R packages.</summary>
internal static class TwoSampleStudies
{
    private const int Classes = 50;

    private static readonly Bins BetaBins = Bins.Between(Array.ConvertAll(Bins.EqualEdges(0, 1, Classes), Beta22.Quantile));
    private static readonly Law Left = Uniform(-5, -3);
    private static readonly Law Right = Uniform(3, 5);

    public static Declaration[] All { get; } =
    [
        new("twosample/uniform-linear", "uniform against linear(a)", 0, 0.5, (0.312, 0.312),
            (a, d) => Pair(U, From(Linear(a)), d, Unit)),
        new("twosample/uniform-quadratic", "uniform against quadratic(a)", 0, 6, (4, 4),
            (a, d) => Pair(U, From(Quadratic(a)), d, Unit)),
        new("twosample/uniform-bump", "uniform against uniform with a share a from a bump at 0.5", 0, 0.3, (0.125, 0.137),
            (a, d) => Pair(U, With(U, a * N, Bump, d), d, Unit)),
        new("twosample/uniform-sine", "uniform against sine(a)", 0, 0.7, (0.379, 0.379),
            (a, d) => Pair(U, From(Sine(a)), d, Unit)),
        new("twosample/beta-symmetric", "beta(2, 2) against beta(a, a)", 2, 4, (2.75, 2.75),
            (a, d) => Pair(Beta22, From(Beta(a, a)), d, BetaBins)),
        new("twosample/beta-skewed", "beta(2, 2) against beta(2, a)", 2, 3, (2.375, 2.375),
            (a, d) => Pair(Beta22, From(Beta(2, a)), d, BetaBins)),
        new("twosample/normal-shift", "normal(0, 1) against normal(a, 1)", 0, 0.4, (0.2, 0.183),
            (a, d) => Pair(Z, From(Normal(a, 1)), d, Equal(-3, 3, Classes))),
        new("twosample/normal-stretch", "normal(0, 1) against normal(0, a)", 1, 1.5, (1.188, 1.208),
            (a, d) => Pair(Z, From(Normal(0, a)), d, Equal(-3, 3, Classes))),
        new("twosample/normal-t", "normal(0, 1) against t(a)", 1, 25, (6, 5),
            (a, d) => Pair(Z, From(d ? T(a) : Truncated(T(a), -6, 6)), d, Equal(-5, 5, Classes))) { HasNull = false },
        new("twosample/normal-outliers-right", "normal(0, 1) against the same with a share a from normal(5, 1)", 0, 0.2, (0.017, 0.033),
            (a, d) => Pair(Z, With(Z, a * N, Normal(5, 1), d), d, Equal(-3, 8, Classes))),
        new("twosample/normal-outliers-both", "normal(0, 1) against the same with a share a from ±uniform(3, 5)", 0, 0.2, (0.033, 0.042),
            (a, d) => Pair(Z, d ? From(Mixture((1 - a, Z), (a / 2, Left), (a / 2, Right)))
                : From(Z).Replace(Math.Round(a * N / 2), Left).Replace(Math.Round(a * N / 2), Right), d, Equal(-5, 5, Classes))),
        new("twosample/exponential-gamma", "exponential(1) against gamma(1, a)", 1, 1.5, (1.208, 1.229),
            (a, d) => Pair(E, From(Gamma(1, a)), d, Equal(0, 4, Classes))),
        new("twosample/exponential-weibull", "exponential(1) against weibull(1, a)", 1, 1.6, (1.2, 1.225),
            (a, d) => Pair(E, From(Weibull(1, a)), d, Equal(0, 6, Classes))),
        new("twosample/exponential-bump", "exponential(1) against the same with a share a from a bump at 0.5", 0, 0.3, (0.125, 0.125),
            (a, d) => Pair(E, With(d ? Truncated(E, 0, 3) : E, a * N, Bump, d), d, Equal(0, 3, Classes))),
        new("twosample/gamma-normal", "gamma(a, 1) against a normal with that sample's mean and sd", 0.5, 20, (9.44, 7),
            GammaAgainstNormal) { HasNull = false },
        new("twosample/normal-mixture", "normal(0, 1) against equal parts of normal(−a, 1) and normal(a, 1)", 0, 1, (0.625, 0.625),
            (a, d) => Pair(Z, With(Normal(-a, 1), N / 2, Normal(a, 1), d), d, Equal(-4, 4, Classes))),
        new("twosample/uniform-mixture", "uniform against a distribution with probability a below one half", 0.5, 0.7, (0.6, 0.6),
            (a, d) => Pair(U, From(Mixture((a, Uniform(0, 0.5)), (1 - a, Uniform(0.5, 1)))), d, Unit)),
        new("twosample/uniform-beta-mixture", "uniform against uniform with a share a from beta(2, 2)", 0, 0.7, (0.467, 0.496),
            (a, d) => Pair(U, With(U, a * N, Beta22, d), d, Unit)),
        new("twosample/chisquare-noncentral", "chisquare(5) against the same with noncentrality a", 0, 1.5, (0.625, 0.688),
            (a, d) => Pair(ChiSquare(5), From(ChiSquare(5, a)), d, Equal(0, 20, Classes))),
        new("twosample/uniform-triangular", "uniform against tent(a)", 0, 0.6, (0.375, 0.4),
            (a, d) => Pair(U, From(Tent(a)), d, Unit)) { DiscreteTo = 0.8 },
    ];

    private static Design Pair(Law x, Source y, bool discrete, Bins? bins) =>
        new(From(x)) { Y = y, Bins = discrete ? bins : null };

    private static Design GammaAgainstNormal(double a, bool discrete) =>
        Pair(Gamma(a, 1), From(Normal(a, Math.Sqrt(a))), discrete, null) with
        {
            IsDiscrete = discrete,
            Reshape = (x, y) =>
            {
                Span<double> moments = [0, 0];
                NormalLaw.EstimateMoments(new FitData(x.Values), [true, true], moments);
                double stretch = moments[1] / Math.Sqrt(a);
                Simd.Map(y.Values, y.Values, new Affine(moments[0] - stretch * a, stretch));
                if (discrete)
                    GroupAtPooledQuantiles(x.Values, y.Values);
            },
        };

    // Classes of equal pooled count, whose values are the pooled j/51 quantiles.
    private static void GroupAtPooledQuantiles(Span<double> x, Span<double> y)
    {
        Span<double> pooled = stackalloc double[2 * N];
        x.CopyTo(pooled);
        Sorted.MergeInto(pooled, y);
        for (int j = 1; j <= Classes; j++)
        {
            double place = (pooled.Length - 1.0) * j / (Classes + 1);
            double cut = pooled[j * pooled.Length / Classes - 1];
            double value = double.Lerp(pooled[(int)place], pooled[(int)place + 1], place % 1);
            int inX = Sorted.CountAtMost(x, cut);
            int inY = Sorted.CountAtMost(y, cut);
            x[..inX].Fill(value);
            y[..inY].Fill(value);
            x = x[inX..];
            y = y[inY..];
        }
    }
}
