namespace GofNotebooks.Distributions.Fitting;

/// <summary>How large and how fine the data behind a fit is, which bounds the detail that the fit may claim.</summary>
/// <param name="Size">The number of observations.</param>
/// <param name="Width">Their interquartile range.</param>
/// <param name="Grain">The least distance that they tell apart.</param>
internal readonly record struct DataScale(double Size, double Width, double Grain)
{
    /// <summary>Below this, values were seen only as a limit.</summary>
    public double Floor { get; init; } = double.NegativeInfinity;

    /// <summary>Above this, values were seen only as a limit.</summary>
    public double Ceiling { get; init; } = double.PositiveInfinity;

    public static DataScale Of(in FitData data)
    {
        double grain = data.Max - data.Min;
        for (int i = 1; i < data.Values.Length; i++)
        {
            if (data.Values[i] > data.Values[i - 1])
                grain = Math.Min(grain, data.Values[i] - data.Values[i - 1]);
        }
        return new(data.Size, 2 * data.Spread, grain);
    }

    /// <summary>The share of a law that lies where values could be seen.</summary>
    public double VisibleShare(Distribution law) => law.At(Ceiling).P - law.At(Floor).P;
}
