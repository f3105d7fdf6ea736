using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Experiments.Studies;

/// <summary>A case study in both its forms. <c>At</c> takes the parameter and whether the discrete form is meant.</summary>
internal sealed record Declaration(
    string Id,
    string Description,
    double From,
    double To,
    (double Continuous, double Discrete) Table,
    Func<double, bool, Design> At
)
{
    /// <summary>Whether the null hypothesis is true at the start of the range.</summary>
    public bool HasNull { get; init; } = true;

    /// <summary>Whether the parameter is a number of points.</summary>
    public bool IsWhole { get; init; }

    public double? DiscreteTo { get; init; }
}

/// <summary>The vocabulary in which the studies are declared.</summary>
internal static class StudyTerms
{
    public const int N = 500;

    public static Law U { get; } = Laws.Uniform(0, 1);

    public static Law Z { get; } = Laws.Normal(0, 1);

    public static Law E { get; } = Laws.Exponential(1);

    public static Law Bump { get; } = Laws.Normal(0.5, 0.05);

    public static Law Beta22 { get; } = Laws.Beta(2, 2);

    public static Bins Unit { get; } = Equal(0, 1, 50);

    public static Source From(Law law, int size = N) => Source.Of(law, size);

    /// <summary>Exactly this many points from the other law; in the discrete form, a true mixture with that share.</summary>
    public static Source With(Law law, double count, Law other, bool discrete) =>
        discrete
            ? From(Laws.Mixture((1 - count / N, law), (count / N, other)))
            : From(law).Replace(Math.Ceiling(count - 1e-9), other);

    public static Bins Equal(double from, double to, int count, bool openBelow = false, bool openAbove = false) =>
        Bins.Between([
            .. openBelow ? [double.NegativeInfinity] : Array.Empty<double>(),
            .. Bins.EqualEdges(from, to, count),
            .. openAbove ? [double.PositiveInfinity] : Array.Empty<double>(),
        ]);
}
