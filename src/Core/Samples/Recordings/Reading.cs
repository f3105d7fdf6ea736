namespace GofNotebooks.Samples.Recordings;

/// <summary>
/// Where censored data's written numbers lie among the true values. Without a grid they are as written. On one, a value is a cell,
/// and a limit or entry that is one of its points lies in the middle of that cell.
/// </summary>
internal sealed record Reading(Sample Data, RoundingGrid? Grid)
{
    /// <summary>Whether values were compared with limits only once they were whole steps, as counts are.</summary>
    public bool IsOfCounts { get; init; }

    /// <summary>Where the least limit lies, if no value is seen below it.</summary>
    public double Floor { get; init; } = double.NegativeInfinity;

    /// <summary>Where the greatest limit lies, if no value is seen above it.</summary>
    public double Ceiling { get; init; } = double.PositiveInfinity;

    /// <summary>The rows among the true values.</summary>
    public Row[] Rows()
    {
        // If no row ends at its own entry, each had to reach the next cell.
        bool needsNextCell = IsOfCounts || Array.TrueForAll(Data.Rows!, row => row.Value > row.Entry);
        double Entry(double written) => needsNextCell && IsPoint(written) ? FarEdge(written, Censoring.Above) : Middle(written);
        Row Placed(Row row)
        {
            if (row.Side != Censoring.None)
                return Row.Of(Limit(row.Value, row.Side), row.Side);
            return row.IsPoint && Grid is not null ? CellOf(Grid.Place(row.Value)) : row;
        }
        return Array.ConvertAll(Data.Rows!, row => Placed(row).Entered(row.IsBounded ? row.Entry : Entry(row.Entry)));
    }

    /// <summary>What is seen of a true value that is not hidden.</summary>
    public Row CellOf(double x) =>
        Grid is null ? new(x, x) : new(Math.Max(Floor, Grid.Lower(x)), Math.Min(Ceiling, Grid.Upper(x)));

    /// <summary>The true value beyond which a row with this limit lies.</summary>
    public double Limit(double written, Censoring side)
    {
        if (IsOfCounts)
            return side == Censoring.Above ? Math.Floor(written) + 0.5 : Math.Ceiling(written) - 0.5;
        double outer = side == Censoring.Above ? Ceiling : Floor;
        return double.IsFinite(outer) && written == Data.Values[Outermost(side)] ? outer : Middle(written);
    }

    /// <summary>The true value up to which values are written as at most this one.</summary>
    public double UpTo(double written) => IsPoint(written) ? Math.Min(Ceiling, Grid!.Upper(Grid.Place(written))) : written;

    /// <summary>
    /// The readings of the outermost limit on a side. Values may have been rounded first, so that it lies at the far edge of its
    /// cell; that one comes first. It may lie in the middle, or at the near edge if no value is written as it.
    /// </summary>
    public IEnumerable<Reading> Choices(Censoring side)
    {
        double written = Data.Values[Outermost(side)];
        if (IsOfCounts || Data.IsInspected || Data.Censoring![Outermost(side)] != side || !IsPoint(written))
            return [this];
        double far = FarEdge(written, side);
        double near = FarEdge(written, side == Censoring.Above ? Censoring.Below : Censoring.Above);
        bool isEmpty = !Array.Exists(Data.Uncensored(), value => Grid!.Place(value) == Middle(written));
        double[] places = isEmpty ? [far, Middle(written), near] : [far, Middle(written)];
        return places.Select(place => side == Censoring.Above ? this with { Ceiling = place } : this with { Floor = place });
    }

    /// <summary>With the outermost limit halfway through the near half of its cell, for a law that ends in the middle of it.</summary>
    public Reading Early(Censoring side)
    {
        double written = Data.Values[Outermost(side)];
        return side == Censoring.Above
            ? this with
            {
                Ceiling = FarEdge(written, Censoring.Below) / 2 + Middle(written) / 2,
            }
            : this with
            {
                Floor = FarEdge(written, Censoring.Above) / 2 + Middle(written) / 2,
            };
    }

    private static Index Outermost(Censoring side) => side == Censoring.Above ? ^1 : 0;

    private bool IsPoint(double written) => Grid is { IsNominal: false } && double.IsFinite(written) && Grid.Holds(written);

    private double Middle(double written) => IsPoint(written) ? Grid!.Place(written) : written;

    private double FarEdge(double written, Censoring side) =>
        side == Censoring.Above ? Grid!.Upper(Grid.Place(written)) : Grid!.Lower(Grid.Place(written));
}
