namespace GofNotebooks.Distributions;

/// <summary>A parameter's name and the values it may take.</summary>
internal sealed record Parameter(string Name, double Min, double Max)
{
    public bool ExcludesMin { get; init; }

    public bool IsWhole { get; init; }

    /// <summary>The value it has when an expression leaves it out; without one it is estimated.</summary>
    public double? Default { get; init; }

    /// <summary>The largest estimate, where the likelihood may go on rising towards a limiting law. A whole number may start above it.</summary>
    public double Cap { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it enters gamma or beta functions, which are computed only from 1e-12 to 1e15.</summary>
    public bool IsShape { get; init; }

    /// <summary>
    /// Whether it is the chance p of a success, with the number of successes just before it. Searches then move the mean number
    /// of failures in its place, which stays put as the two run together to Poisson's law.
    /// </summary>
    public bool IsSearchedByMean { get; init; }

    /// <summary>Whether multiplying it multiplies the values.</summary>
    public bool IsScale { get; init; }

    public bool IsUnbounded => double.IsNegativeInfinity(Min);

    public string Rule
    {
        get
        {
            string number = IsWhole ? "a whole number" : "a finite number";
            string low = $"{(ExcludesMin ? "above" : "at least")} {Text.Number(Min)}";
            if (IsShape)
                return $"{number} {low}, within 1e-12 to 1e15";
            if (IsUnbounded)
                return number;
            if (double.IsFinite(Max))
                return $"{low} and at most {Text.Number(Max)}";
            return $"{number} {low}";
        }
    }

    public static Parameter Scale { get; } = Positive("scale") with { IsScale = true };

    public static Parameter Real(string name) => new(name, double.NegativeInfinity, double.PositiveInfinity);

    public static Parameter Positive(string name) => new(name, 0, double.PositiveInfinity) { ExcludesMin = true };

    public static Parameter Shape(string name) => Positive(name) with { IsShape = true };

    public static Parameter AtLeast(string name, double min) => new(name, min, double.PositiveInfinity);

    public bool Allows(double value) =>
        double.IsFinite(value)
        && (ExcludesMin ? value > Min : value >= Min)
        && value <= Max
        && (!IsWhole || double.IsInteger(value))
        && (!IsShape || value is 0 or (>= 1e-12 and <= 1e15));
}
