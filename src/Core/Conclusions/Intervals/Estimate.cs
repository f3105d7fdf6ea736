namespace GofNotebooks;

/// <summary>An estimate, and a confidence interval that holds if the law is the right one.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The interval's lower end. An open side reaches the end of the possible values, which may be infinite.</param>
/// <param name="Upper">Its upper end. Both are NaN if the data, or the replicates, are too few to give an interval.</param>
public readonly record struct Estimate(double Value, double Lower, double Upper)
{
    internal static Estimate Alone(double value) => new(value, double.NaN, double.NaN);

    internal static Estimate Certain(double value) => new(value, value, value);
}
