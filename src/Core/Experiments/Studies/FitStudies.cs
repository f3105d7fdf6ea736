using GofNotebooks.Samples.Recordings;
using static GofNotebooks.Experiments.Studies.StudyTerms;
using static GofNotebooks.Laws;

namespace GofNotebooks.Experiments.Studies;

/// <summary>The paper's goodness-of-fit studies. Ranges, sizes and bins are those of its author's R packages.</summary>
internal static class FitStudies
{
    private static readonly Bins Bell = Equal(-2.5, 2.5, 48, true, true);
    private static readonly Bins WideBell = Equal(-3, 3, 48, true, true);
    private static readonly Bins Decay = Equal(0, 4, 49, openAbove: true);

    public static Declaration[] All { get; } =
    [
        new("gof/uniform-linear", "linear(a) against uniform", 0, 0.5, (0.229, 0.229),
            (a, d) => Fit(U, From(Linear(a)), d, Unit)),
        new("gof/uniform-quadratic", "quadratic(a) against uniform", 0, 6, (2.5, 2.5),
            (a, d) => Fit(U, From(Quadratic(a)), d, Unit)),
        new("gof/uniform-bump", "uniform with a points from a bump at 0.5, against uniform", 0, 150, (44, 50),
            (a, d) => Fit(U, With(U, a, Bump, d), d, Unit)) { IsWhole = true },
        new("gof/uniform-sine", "sine(a) against uniform", 0, 0.7, (0.292, 0.292),
            (a, d) => Fit(U, From(Sine(a)), d, Unit)),
        new("gof/beta-symmetric", "beta(a, a) against beta(2, 2)", 2, 3, (2.5, 2.542),
            (a, d) => Fit(Beta22, From(Beta(a, a)), d, Unit)),
        new("gof/beta-skewed", "beta(2, a) against beta(2, 2)", 2, 3, (2.25, 2.25),
            (a, d) => Fit(Beta22, From(Beta(2, a)), d, Unit)),
        new("gof/normal-shift", "normal(a, 1) against normal(0, 1)", 0, 0.4, (0.133, 0.133),
            (a, d) => Fit(Z, From(Normal(a, 1)), d, Bell)),
        new("gof/normal-stretch", "normal(0, a) against normal(0, 1)", 1, 1.4, (1.133, 1.133),
            (a, d) => Fit(Z, From(Normal(0, a)), d, Bell)),
        new("gof/normal-t", "t(a) against normal(0, 1)", 4, 52, (12, 6),
            (a, d) => Fit(Z, From(T(a)), d, Bell)) { HasNull = false },
        new("gof/normal-outliers-right", "normal with 2a points from uniform(2, 3), against normal(0, 1)", 0, 24, (7, 8),
            (a, d) => Fit(Z, From(Z).Replace(2 * a, Uniform(2, 3)), d, WideBell)) { IsWhole = true },
        new("gof/normal-outliers-both", "normal with a points from each of ±uniform(2, 3), against normal(0, 1)", 0, 24, (11, 10),
            (a, d) => Fit(Z, From(Z).Replace(a, Uniform(-3, -2)).Replace(a, Uniform(2, 3)), d, WideBell)) { IsWhole = true },
        new("gof/exponential-gamma", "gamma(1, a) against exponential(1)", 1, 1.3, (1.15, 1.15),
            (a, d) => Fit(E, From(Gamma(1, a)), d, Decay)),
        new("gof/exponential-weibull", "weibull(1, a) against exponential(1)", 1, 1.5, (1.125, 1.146),
            (a, d) => Fit(E, From(Weibull(1, a)), d, Decay)),
        new("gof/exponential-bump", "exponential with a points from a bump at 0.5, against exponential(1)", 0, 72, (36, 42),
            (a, d) => Fit(E, With(E, a, Bump, d), d, Decay)) { IsWhole = true },
        new("gof/truncated-exponential-linear", "linear(a) against exponential(1) on [0, 1]", -0.5, -1, (-0.708, -0.646),
            (a, d) => Fit(Truncated(E, 0, 1), From(Linear(a), d ? 1000 : N), d, Unit)) { HasNull = false },
        new("gof/normal-t-est", "t(a) against a fitted normal", 1, 25, (7, 3),
            (a, d) => Fit(Normal(), From(d ? T(a) : Truncated(T(a), -10, 10)), d, Bell)) { HasNull = false },
        new("gof/exponential-weibull-est", "weibull(a, 1) against a fitted exponential", 1, 1.4, (1.117, 1.117),
            (a, d) => Fit(Exponential(), From(Weibull(a, 1)), d, Equal(0, 3.92, 49, openAbove: true))),
        new("gof/truncated-exponential-linear-est", "linear(a) against a fitted exponential on [0, 1]", -0.5, -1, (-0.771, -0.771),
            (a, d) => Fit(Truncated(Exponential(), 0, 1), From(Linear(a), 1000), d, Equal(0, 1, 100))) { HasNull = false },
        new("gof/exponential-gamma-est", "gamma(a, 1) against a fitted exponential", 1, 1.3, (1.2, 1.175),
            (a, d) => Fit(Exponential(), From(Gamma(a, 1)), d, Decay)),
        new("gof/normal-cauchy-est", "cauchy(0, a) against a centred normal with fitted sd, both on [−5, 5]", 1, 2, (1.5, 1.542),
            (a, d) => Fit(Truncated(Normal(0), -5, 5), From(Truncated(Cauchy(0, a), -5, 5)), d,
                Equal(-5, 5, 40))) { HasNull = false },
    ];

    private static Design Fit(Law law, Source data, bool discrete, Bins bins) =>
        new(data) { Null = law, Bins = discrete ? bins : null, FitsMidpoints = true };
}
