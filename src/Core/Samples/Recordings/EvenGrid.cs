namespace GofNotebooks.Samples.Recordings;

/// <summary>
/// Whole steps from an origin. With <paramref name="Significant"/> digits, values large enough to need more than that have wider cells.
/// </summary>
internal sealed record EvenGrid(double Step, double Origin = 0, int? Significant = null) : RoundingGrid(Step)
{
    /// <summary>The finer step to which the points were rounded again, as after a change of units.</summary>
    public double? WrittenTo { get; init; }

    /// <summary>How many of the data's values lie between the points.</summary>
    public double Strays { get; init; }

    public override bool IsUniform => Significant is null;

    public override int? Digits => Significant;

    public override string? Remark
    {
        get
        {
            if (Strays > 0)
                return $"{Text.Count(Strays, "value")} lay between the steps of {this}, and {(Strays == 1 ? "was" : "were")} taken as rounded too.";
            return WrittenTo > Step / 20
                ? $"The values are written to {Text.Number(WrittenTo.Value)}, but lie {this} apart, as they do after a change of units."
                : null;
        }
    }

    public override double Round(double x) => WrittenTo is { } fine ? Math.Round(base.Round(x) / fine) * fine : base.Round(x);

    /// <summary>"0.1", "1/60" or "3 significant digits".</summary>
    public override string ToString()
    {
        if (Significant is { } digits)
            return Text.Count(digits, "significant digit");
        double parts = Math.Round(1 / Step);
        bool isFraction = Text.Rounded(Step, 6) != Step && Math.Abs(parts * Step - 1) < 1e-12;
        return isFraction ? $"1/{Text.Exact(parts)}" : Text.Number(Step);
    }

    protected override double Nearest(double x) => Shifted(x, WidthAt(x), 0);

    protected override double Neighbour(double point, int side) => Shifted(point, WidthBeside(point, side), side);

    protected override double Midway(double point, int side) => Shifted(point, WidthBeside(point, side), side / 2.0);

    // At a power of ten the cell is narrower on one side than on the other.
    private double WidthBeside(double point, int side) => WidthAt(point + side * 1e-9 * Math.Abs(point));

    private double Shifted(double x, double width, double cells) => Origin + (Math.Round((x - Origin) / width) + cells) * width;

    private double WidthAt(double x) =>
        Significant is { } digits ? Math.Max(Step, double.Exp10(Math.Floor(Math.Log10(Math.Abs(x))) + 1 - digits)) : Step;
}
