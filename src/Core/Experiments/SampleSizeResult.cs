namespace GofNotebooks;

/// <summary>The sample size that each method needs to reach a power.</summary>
public sealed class SampleSizeResult : IResult
{
    internal SampleSizeResult(double target, IReadOnlyDictionary<string, int?> sizes, PowerCurve curve)
    {
        Target = target;
        Sizes = sizes;
        Curve = curve;
        Advice = sizes.Values.Contains(null) && !curve.IsPartial ? [$"To search larger sizes, raise {Term.MaxSize}."] : [];
    }

    /// <summary>The power asked for.</summary>
    public double Target { get; }

    /// <summary>The size for each method and for "Omnibus" and "Combined"; null where the largest size tried was not enough.</summary>
    public IReadOnlyDictionary<string, int?> Sizes { get; }

    /// <summary>The power at each size that was tried.</summary>
    public PowerCurve Curve { get; }

    /// <summary>What to do about sizes that were not reached.</summary>
    internal IReadOnlyList<string> Advice { get; }

    /// <summary>A line for each method.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            Sizes.Select(size => $"{size.Key}: {(size.Value is { } n ? Text.Count(n) : "not reached")}").Concat(Curve.Notes)
        );
}
