using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>
/// The values to which measurements were rounded: whole steps from an origin. With <paramref name="Digits"/>, values large
/// enough to need more significant digits than that have wider cells.
/// </summary>
internal sealed record RoundingGrid(double Step, double Origin = 0, int? Digits = null) : IRecording
{
    public static RoundingGrid Whole { get; } = new(1);

    /// <summary>Set if the values are exact, and the grid only gives a mass at zero a cell of its own.</summary>
    public bool IsNominal { get; init; }

    /// <summary>The value that x is recorded as.</summary>
    public double Round(double x) => Shifted(x, WidthAt(x), 0);

    /// <summary>The lower end of the cell that holds x.</summary>
    public double Lower(double x) => Edge(x, -1);

    public double Upper(double x) => Edge(x, 1);

    public double NearestEdge(double x) => x < Round(x) ? Lower(x) : Upper(x);

    /// <summary>Whether the range is a single cell.</summary>
    public bool IsCell(double lower, double upper) =>
        Upper(lower / 2 + upper / 2) - Lower(lower / 2 + upper / 2) > 0.99 * (upper - lower);

    [MethodImpl(Simd.Hot)]
    public void Record(in SampleView values, RandomStream random, Observations seen)
    {
        double last = double.NaN;
        for (int i = 0; i < values.Length; i++)
        {
            if (values.MassAt(i) == 0)
                continue;
            double written = Round(values.Values[i]);
            if (written == last)
                seen.Cells.Add(written, values.MassAt(i));
            else
                seen.AddCell(written, Lower(written), Upper(written), values.MassAt(i));
            last = written;
        }
    }

    /// <summary>"0.1", "1/60" or "3 significant digits".</summary>
    public override string ToString()
    {
        if (Digits is { } digits)
            return Text.Count(digits, "significant digit");
        double parts = Math.Round(1 / Step);
        bool isFraction = Text.Rounded(Step, 6) != Step && Math.Abs(parts * Step - 1) < 1e-12;
        return isFraction ? $"1/{Text.Exact(parts)}" : Text.Number(Step);
    }

    // At a power of ten the cell is narrower on one side than on the other.
    private double Edge(double x, int side)
    {
        double value = Round(x);
        return Shifted(value, WidthAt(value + side * 1e-9 * Math.Abs(value)), side / 2.0);
    }

    private double Shifted(double x, double width, double cells) => Origin + (Math.Round((x - Origin) / width) + cells) * width;

    private double WidthAt(double x) =>
        Digits is { } digits ? Math.Max(Step, double.Exp10(Math.Floor(Math.Log10(Math.Abs(x))) + 1 - digits)) : Step;
}
