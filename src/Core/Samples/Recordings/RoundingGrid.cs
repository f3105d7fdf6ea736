using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>
/// The points to which measurements were rounded. Each point has a cell, the true values that are recorded as it. Methods take
/// true values, unless they say that they take written ones.
/// </summary>
/// <param name="Step">The distance between points. Where that varies, it is the least.</param>
internal abstract record RoundingGrid(double Step) : IRecording
{
    public static RoundingGrid Whole { get; } = new EvenGrid(1);

    public RoundingDirection Direction { get; init; }

    /// <summary>Set if the values are exact, and the grid only gives a mass at zero a cell of its own.</summary>
    public bool IsNominal { get; init; }

    /// <summary>Whether every cell is one step wide.</summary>
    public virtual bool IsUniform => false;

    /// <summary>The number of significant digits, if values were rounded to those.</summary>
    public virtual int? Digits => null;

    /// <summary>Such as "to the nearest 0.1" or "down to 1".</summary>
    public virtual string Wording =>
        Direction switch
        {
            RoundingDirection.Down => $"down to {this}",
            RoundingDirection.Up => $"up to {this}",
            _ => IsUniform ? $"to the nearest {this}" : $"to {this}",
        };

    /// <summary>What a reader should know of how the grid was found, if anything.</summary>
    public virtual string? Remark => null;

    /// <summary>The value that x is written as.</summary>
    public virtual double Round(double x) => PointOf(x);

    /// <summary>The value that stands for the cell that holds x.</summary>
    public double Centre(double x) => CentreOf(PointOf(x));

    /// <summary>The same for the cell of a written value.</summary>
    public double Place(double written) => CentreOf(Nearest(written));

    /// <summary>Whether a written value is one of the points.</summary>
    public bool Holds(double written) =>
        Math.Abs(Round(Place(written)) - written) <= GridSearch.OffGrid * (Upper(Place(written)) - Lower(Place(written)));

    /// <summary>The lower end of the cell that holds x.</summary>
    public double Lower(double x) => Edge(PointOf(x), -1);

    public double Upper(double x) => Edge(PointOf(x), 1);

    public double NearestEdge(double x) => x < Centre(x) ? Lower(x) : Upper(x);

    /// <summary>Whether the range is a single cell.</summary>
    public bool IsCell(double lower, double upper) =>
        Upper(lower / 2 + upper / 2) - Lower(lower / 2 + upper / 2) > 0.99 * (upper - lower);

    /// <summary>What separates the written values on the two sides of a cell's edge.</summary>
    public double WrittenEdge(double edge) =>
        Direction switch
        {
            RoundingDirection.Down => Midway(Nearest(edge), -1),
            RoundingDirection.Up => Midway(Nearest(edge), 1),
            _ => edge,
        };

    /// <summary>A sample of written values, with each in its cell.</summary>
    public Sample Placed(Sample data) =>
        Direction == RoundingDirection.Nearest ? data : new(Array.ConvertAll(data.Values, Place), data.Counts, data.Weights);

    /// <summary>Replaces ascending values by what they are written as.</summary>
    [MethodImpl(Simd.Hot)]
    public void RoundAll(Span<double> values)
    {
        double written = double.NaN;
        double upper = double.NegativeInfinity;
        foreach (ref double value in values)
        {
            if (value >= upper)
            {
                written = Round(value);
                upper = Upper(value);
            }
            value = written;
        }
    }

    [MethodImpl(Simd.Hot)]
    public void Record(in SampleView values, RandomStream random, Observations seen)
    {
        int i = 0;
        while (i < values.Length)
        {
            double point = PointOf(values.Values[i]);
            double upper = Edge(point, 1);
            double mass = values.MassAt(i++);
            while (i < values.Length && values.Values[i] < upper)
                mass += values.MassAt(i++);
            if (mass > 0)
                seen.AddCell(CentreOf(point), Edge(point, -1), upper, mass);
        }
    }

    protected abstract double Nearest(double x);

    /// <summary>The next point on a side, −1 or 1.</summary>
    protected abstract double Neighbour(double point, int side);

    /// <summary>Where values begin to be nearer to that neighbour.</summary>
    protected abstract double Midway(double point, int side);

    private double PointOf(double x)
    {
        double point = Nearest(x);
        return Direction switch
        {
            RoundingDirection.Down when point > x => Neighbour(point, -1),
            RoundingDirection.Up when point < x => Neighbour(point, 1),
            _ => point,
        };
    }

    private double Edge(double point, int side) =>
        Direction switch
        {
            RoundingDirection.Down => side < 0 ? point : Neighbour(point, 1),
            RoundingDirection.Up => side > 0 ? point : Neighbour(point, -1),
            _ => Midway(point, side),
        };

    private double CentreOf(double point) =>
        Direction == RoundingDirection.Nearest ? point : Edge(point, -1) / 2 + Edge(point, 1) / 2;
}
