namespace GofNotebooks.Samples;

/// <summary>
/// What is known of one value: it lies above <paramref name="Lower"/> and at most at <paramref name="Upper"/>, or is both. It was
/// seen only because it lies beyond its <paramref name="Entry"/>.
/// </summary>
internal readonly record struct Row(double Lower, double Upper, double Entry = double.NegativeInfinity)
{
    public bool IsPoint => Lower == Upper;

    public bool IsBounded => Lower < Upper && double.IsFinite(Upper - Lower);

    /// <summary>The side on which it is open, if any.</summary>
    public Censoring Side =>
        this switch
        {
            { Upper: double.PositiveInfinity } => Censoring.Above,
            { Lower: double.NegativeInfinity } => Censoring.Below,
            _ => Censoring.None,
        };

    /// <summary>Its point, its limit, or its middle.</summary>
    public double Value =>
        Side switch
        {
            Censoring.Above => Lower,
            Censoring.Below => Upper,
            _ => IsPoint ? Lower : Lower / 2 + Upper / 2,
        };

    public static Row Of(double value, Censoring side) =>
        new(side == Censoring.Below ? double.NegativeInfinity : value, side == Censoring.Above ? double.PositiveInfinity : value);

    /// <summary>An end of NaN is open.</summary>
    public static Row Between(double lower, double upper) =>
        new(double.IsNaN(lower) ? double.NegativeInfinity : lower, double.IsNaN(upper) ? double.PositiveInfinity : upper);

    /// <summary>The same row, known to lie beyond an entry.</summary>
    public Row Entered(double entry) => new(Math.Max(Lower, Math.Min(entry, Upper)), Upper, entry);
}
