namespace GofNotebooks.Calibration;

/// <summary>A way in which true values are written down.</summary>
/// <param name="Name">As in a cell's id.</param>
/// <param name="Factory">The method of <see cref="Sample"/> that it uses. A test fails if one is used by no recording.</param>
/// <param name="Record">Makes the sample.</param>
internal sealed record Recording(string Name, string Factory, Func<Subject, double[], Random, Sample> Record)
{
    private static readonly double[] BinLevels = [0.05, 0.15, 0.3, 0.45, 0.6, 0.75, 0.87, 0.96];

    public static Recording[] All { get; } =
    [
        new("exact", nameof(Sample.Of), (_, x, _) => Sample.Of(x)) { Written = (_, x) => x },
        new("rounded", nameof(Sample.Of), (law, x, _) => Sample.Of(Rounded(law, x)))
        {
            AppliesTo = IsContinuous,
            Written = Rounded,
            IsCoarse = true,
        },
        new("counted", nameof(Sample.Counted), (law, x, _) => Counted(Rounded(law, x))) { TellsStep = true, IsCoarse = true },
        new("binned", nameof(Sample.Histogram), (law, x, _) => Histogram(law, x)) { IsCoarse = true },
        new("labelled", nameof(Sample.Categories), (_, x, _) => Labelled(x))
        {
            AppliesTo = law => law.Name == "categorical",
            IsCoarse = true,
        },
        new("weighted", nameof(Sample.Of), (_, x, r) => Sample.Of(x, [.. x.Select(_ => 0.2 + r.Exponential())])),
        new("censored", nameof(Sample.Censored), (law, x, r) => Above(x, RandomLimits(law, x.Length, r)))
        {
            // It loses half of its values, and not a third.
            RecordLast = (law, x, r) => Above(x, law.Draw(r, x.Length)),
        },
        new("below", nameof(Sample.Censored), (law, x, _) => Below(x, law.Truth.Quantile(0.25))),
        new("stopped", nameof(Sample.Censored), (_, x, _) => Stopped(x)),
        new("rounded-censored", nameof(Sample.Censored), (law, x, r) => RoundedAbove(law, x, RandomLimits(law, x.Length, r)))
        {
            AppliesTo = IsContinuous,
            IsCoarse = true,
        },
        .. Combinations.All,
    ];

    /// <summary>Rounding changes no whole number, and only categories have labels.</summary>
    public Func<Subject, bool> AppliesTo { get; init; } = _ => true;

    /// <summary>The values in their order, if the recording keeps them one by one, as pairs need.</summary>
    public Func<Subject, double[], double[]>? Written { get; init; }

    /// <summary>Whether a test is told the step of the rounding.</summary>
    public bool TellsStep { get; private init; }

    /// <summary>Whether it leaves so few outcomes that a small sample's exact level may be well below the stated one.</summary>
    public bool IsCoarse { get; init; }

    /// <summary>The direction of its rounding, of which a test is told.</summary>
    public RoundingDirection Direction { get; init; }

    /// <summary>Whether it is a way to record a sample for a test of fit alone.</summary>
    public bool IsForFits { get; init; }

    /// <summary>How the last of several samples is recorded, if that differs.</summary>
    public Func<Subject, double[], Random, Sample>? RecordLast { get; init; }

    public static bool IsContinuous(Subject law) => !law.Truth.IsDiscrete;

    public static double[] Rounded(Subject law, double[] x)
    {
        double step = law.Step;
        return Array.ConvertAll(x, value => Math.Round(Math.Round(value / step) * step, 10));
    }

    private static Sample Counted(double[] x)
    {
        KeyValuePair<double, int>[] tally = [.. x.CountBy(value => value)];
        return Sample.Counted(tally.Select(entry => entry.Key), tally.Select(entry => entry.Value));
    }

    /// <summary>No edge lies on a value that has a probability of its own, and no bin is out of the law's reach.</summary>
    public static double[] Edges(Subject law)
    {
        double offset = law.Truth.IsDiscrete ? 0.5 : law.Step / 7;
        IEnumerable<double> inner = BinLevels.Select(level => law.Truth.Quantile(level) + offset).Distinct();
        return [double.NegativeInfinity, .. inner.Where(edge => law.Truth.Survival(edge) > 0), double.PositiveInfinity];
    }

    private static Sample Histogram(Subject law, double[] x)
    {
        double[] edges = Edges(law);
        return Sample.Histogram(edges, edges.Zip(edges[1..], (from, to) => x.Count(value => value > from && value <= to)));
    }

    private static Sample Labelled(double[] x) =>
        Sample.Categories(["a", "b", "c", "d"], Enumerable.Range(1, 4).Select(category => x.Count(value => value == category)));

    // Most are the larger of two further draws, which hides a third of the values. One unit in twenty is withdrawn early, which
    // under a law with a threshold is before any could fail.
    public static double[] RandomLimits(Subject law, int count, Random random)
    {
        double early = law.Truth.Quantile(0.02);
        double Limit() => random.Unit() < 0.05 ? early * random.Unit() : law.Draw(random, 2).Max();
        return [.. Enumerable.Range(0, count).Select(_ => Limit())];
    }

    public static Sample Above(double[] x, double[] limits) => Sample.Censored(x.Zip(limits, Math.Min), Marks(x, limits));

    private static Sample RoundedAbove(Subject law, double[] x, double[] limits) =>
        Sample.Censored(Rounded(law, [.. x.Zip(limits, Math.Min)]), Marks(x, limits));

    public static IEnumerable<Censoring> Marks(double[] x, double[] limits) =>
        x.Zip(limits, (value, limit) => value > limit ? Censoring.Above : Censoring.None);

    private static Sample Below(double[] x, double limit) =>
        Sample.Censored(x.Select(value => Math.Max(value, limit)),
            x.Select(value => value < limit ? Censoring.Below : Censoring.None));

    // A life test that ends when three fifths of the units have failed.
    private static Sample Stopped(double[] x)
    {
        double end = x.Order().ElementAt(3 * x.Length / 5 - 1);
        return Above(x, Array.ConvertAll(x, _ => end));
    }
}
