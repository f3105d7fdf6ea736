namespace GofNotebooks;

/// <summary>The largest distance between two distribution functions: the size of a difference, as opposed to its significance.</summary>
/// <param name="Distance">From 0 to 1.</param>
/// <param name="Location">The value at which it occurs.</param>
public readonly record struct Gap(double Distance, double Location)
{
    internal static Gap None => new(double.NaN, double.NaN);

    [MethodImpl(Numerics.Simd.Inline)]
    internal Gap Widen(double difference, double at) =>
        Math.Abs(difference) > Distance + 1e-14 ? new(Math.Abs(difference), at) : this;
}
