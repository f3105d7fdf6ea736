namespace GofNotebooks.Experiments;

/// <summary>All that is kept of the runs at one point, as plain data.</summary>
internal sealed record PointFigures(
    double Value,
    int Runs,
    int Attempted,
    Dictionary<string, double> Power,
    Dictionary<string, double> StandardError
)
{
    /// <summary>The runs whose data, or whose replicate, could not be fitted or evaluated.</summary>
    public int Failed { get; init; }

    /// <summary>The size of the null sample, if there was one.</summary>
    public int? NullCount { get; init; }
}
