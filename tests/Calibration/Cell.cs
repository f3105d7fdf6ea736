namespace GofNotebooks.Calibration;

/// <summary>A question whose null hypothesis is true, and how to ask it of a cell's data.</summary>
internal sealed record Question(string Name, Func<Cell, Random, TestResult> Ask)
{
    /// <summary>A question about another claim than a verdict, which asks and judges for itself. It is asked of exact values.</summary>
    public Question(string name, Action<Cell, Random, Tally> measure)
        : this(name, (_, _) => throw new NotSupportedException($"{name} is measured, and has no one result."))
    {
        Measure = measure;
        AppliesTo = recording => recording.Name == "exact";
    }

    /// <summary>The fewest that can show a p-value of 1%.</summary>
    public const int Replicates = 99;

    /// <summary>The level of the true quantile whose chance of being exceeded is asked for.</summary>
    public const double BeyondLevel = 0.9;

    public static double[] Levels { get; } = [0.1, 0.99];

    /// <summary>A test fails if the product has a question that none of these reaches.</summary>
    public static Question[] All { get; } =
    [
        new("fit", (cell, r) => GoodnessOfFit.Test(cell.Draw(r), cell.Law.Fitted, cell.FitOptions(r))),
        new("given", (cell, r) => GoodnessOfFit.Test(cell.Draw(r), cell.Law.Truth, cell.FitOptions(r))),
        new("two", (cell, r) => TwoSample.Test(cell.Draw(r), cell.DrawLast(r), PairOptions(cell, r)))
        {
            AppliesTo = recording => !recording.IsForFits,
        },
        new("groups", (cell, r) => SeveralSamples.Test([cell.Draw(r), cell.Draw(r), cell.DrawLast(r)], PairOptions(cell, r)))
        {
            AppliesTo = recording => !recording.IsForFits,
        },
        new("pairs", Pairs) { AppliesTo = recording => recording.Written is not null },
        new("expected", Expected) { AppliesTo = recording => recording.Name == "binned" },
    ];

    public Action<Cell, Random, Tally>? Measure { get; }

    public Func<Recording, bool> AppliesTo { get; private init; } = _ => true;

    private static TwoSampleOptions PairOptions(Cell cell, Random random) =>
        new()
        {
            Replicates = cell.Replicates,
            Threads = 1,
            Seed = random.Next(),
        };

    private static GoodnessOfFitResult Expected(Cell cell, Random random)
    {
        double[] edges = Recording.Edges(cell.Law);
        Law template = Laws.Proportional(
            edges.Zip(edges[1..], (from, to) => 600 * (cell.Law.Truth.Cdf(to) - cell.Law.Truth.Cdf(from)))
        );
        return GoodnessOfFit.Test(cell.Draw(random), template, cell.FitOptions(random));
    }

    // Each member of a pair is the larger of a value that they share and one of its own.
    private static TwoSampleResult Pairs(Cell cell, Random random)
    {
        double[] shared = cell.Law.Draw(random, cell.Size);
        double[] Member() => cell.Recording.Written!(cell.Law, [.. cell.Law.Draw(random, cell.Size).Zip(shared, Math.Max)]);
        return PairedSamples.Test(Member(), Member(), PairOptions(cell, random));
    }
}

/// <summary>One question, law, recording and sample size.</summary>
internal sealed record Cell(Question Question, Subject Law, Recording Recording, int Size)
{
    public static int[] Sizes { get; } = [10, 30, 200];

    public static Cell[] All { get; } = [.. Generated(), .. VeryLarge()];

    /// <summary>Such as "fit/weibull/censored/30".</summary>
    public string Id => $"{Question.Name}/{Law.Name}/{Recording.Name}/{Size}";

    public int Replicates { get; init; } = Question.Replicates;

    public Sample Draw(Random random, int? size = null) => Recording.Record(Law, Law.Draw(random, size ?? Size), random);

    /// <summary>The last of several samples, which is a little larger.</summary>
    public Sample DrawLast(Random random) => (Recording.RecordLast ?? Recording.Record)(Law, Law.Draw(random, Size + 3), random);

    public GoodnessOfFitOptions FitOptions(Random random) =>
        new()
        {
            Replicates = Replicates,
            Threads = 1,
            Seed = random.Next(),
            Resolution = Recording.TellsStep && !Law.Truth.IsDiscrete ? Law.Step : null,
            Rounding = Recording.Direction,
            Quantiles = Question.Levels,
            Beyond = Law.Fitted.IsFullySpecified ? [] : [Law.Truth.Quantile(Question.BeyondLevel)],
        };

    private static IEnumerable<Cell> Generated() =>
        from question in Question.All.Concat(Claims.All)
        from law in Subject.All
        from recording in Recording.All
        where
            recording.AppliesTo(law)
            && question.AppliesTo(recording)
            && (question.Measure is null || law.Name is not ("categorical" or "benford"))
        from size in Sizes
        select new Cell(question, law, recording, size);

    // One for each of the shortcuts that only a large sample takes, and those in which a small bias would show.
    private static IEnumerable<Cell> VeryLarge()
    {
        string[] chosen =
        [
            "fit/normal/exact/10",
            "fit/gamma/exact/10",
            "fit/normal/rounded/10",
            "fit/weibull/counted/10",
            "fit/lognormal/binned/10",
            "fit/negbinomial/counted/10",
            "two/gamma/exact/10",
            "two/poisson/counted/10",
        ];
        return Generated().Where(cell => chosen.Contains(cell.Id)).Select(cell => cell with { Size = 100_000 });
    }
}
