using GofNotebooks.Experiments;
using GofNotebooks.Resampling;

namespace GofNotebooks;

/// <summary>The power of each method, and of "Omnibus" and "Combined", at one value of the parameter.</summary>
public sealed class PowerPoint
{
    internal PowerPoint(PointFigures figures)
    {
        Figures = figures;
        Value = figures.Value;
        Runs = figures.Runs;
        Power = figures.Power.AsReadOnly();
        StandardError = figures.StandardError.AsReadOnly();
    }

    /// <summary>The value of the parameter.</summary>
    public double Value { get; }

    /// <summary>The number of data sets behind the figures.</summary>
    public int Runs { get; }

    /// <summary>The share of the data sets that each method rejects, from 0 to 1.</summary>
    public IReadOnlyDictionary<string, double> Power { get; }

    /// <summary>The standard error of each share, with that of its simulated critical value included.</summary>
    public IReadOnlyDictionary<string, double> StandardError { get; }

    internal int Attempted => Figures.Attempted;

    internal PointFigures Figures { get; }
}

/// <summary>Power over a parameter or over the sample size.</summary>
public sealed class PowerCurve : IResult
{
    internal PowerCurve(
        string parameter,
        string description,
        IReadOnlyList<PowerPoint> points,
        string[] combined,
        PowerOptions options,
        bool isPartial,
        IReadOnlyList<string> notes
    )
    {
        Parameter = parameter;
        Description = description;
        Points = points;
        CombinedMethods = combined;
        Alpha = options.Alpha;
        Runs = options.Runs;
        Seed = options.Seed;
        IsPartial = isPartial;
        Notes = notes;
    }

    /// <summary>The name of what varies.</summary>
    public string Parameter { get; }

    /// <summary>The points that were finished.</summary>
    public IReadOnlyList<PowerPoint> Points { get; }

    /// <summary>The names of the methods, with "Omnibus", where it is defined, and "Combined" last.</summary>
    public IReadOnlyList<string> Methods => [.. Points[0].Power.Keys];

    /// <summary>The names of the methods behind the combined test.</summary>
    public IReadOnlyList<string> CombinedMethods { get; }

    /// <summary>The significance level.</summary>
    public double Alpha { get; }

    /// <summary>The seed, with which the curve can be repeated.</summary>
    public long Seed { get; }

    /// <summary>Whether the time limit ended the work early.</summary>
    public bool IsPartial { get; }

    /// <summary>What changes the reading of the result.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The test that would give the verdict under these options.</summary>
    internal VerdictSource Verdict { get; init; }

    /// <summary>Whether every rejection is a type I error.</summary>
    internal bool IsNullTrue { get; init; }

    internal bool HasTwoSamples { get; init; }

    internal string Decisive => Verdict == VerdictSource.Omnibus ? MethodPlan.OmnibusName : MethodPlan.CombinedName;

    /// <summary>The names of the tests that are not single methods.</summary>
    internal string[] Overall { get; init; } = [];

    internal IEnumerable<string> Singles => Methods.Except(Overall);

    internal string Description { get; }

    internal int Runs { get; }

    /// <summary>A method's power averaged over the points.</summary>
    public double MeanPower(string method) =>
        Points[0].Power.ContainsKey(method)
            ? Points.Average(point => point.Power[method])
            : throw Spelling.Unknown("method", method, Methods, " in this curve");

    /// <summary>A line for each point.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            Points
                .Select(point =>
                    $"{Parameter} = {Text.Number(point.Value)}: {string.Join(", ", point.Power.Select(p => $"{p.Key} {Text.Percent(p.Value)}"))}"
                )
                .Concat(Notes)
        );
}
