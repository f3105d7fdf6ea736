namespace GofNotebooks;

/// <summary>An estimate, and a confidence interval that holds if the law is the right one.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The interval's lower end; NaN if there were too few replicates.</param>
/// <param name="Upper">Its upper end.</param>
public readonly record struct Estimate(double Value, double Lower, double Upper);
