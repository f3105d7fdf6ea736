using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Experiments;

/// <summary>How a study's values will be rounded and censored. Each run is recorded so, and then asks its question as real data would.</summary>
internal sealed record PlannedRecording
{
    public RoundingGrid? Grid { get; init; }

    /// <summary>For each side, the limit or the law of the limits.</summary>
    public IReadOnlyList<(Censoring Side, double Limit, Law? Limits)> Censors { get; init; } = [];

    public bool IsCensored => Censors.Count > 0;

    /// <summary>Values are rounded first, and then compared with their limits, which are rounded too.</summary>
    public Sample Record(in SampleView drawn, RandomStream random)
    {
        double[] values = drawn.Values.ToArray();
        Grid?.RoundAll(values);
        if (!IsCensored)
            return new Sample(values, null, null);
        Row[] rows = Array.ConvertAll(values, value => new Row(value, value));
        foreach ((Censoring side, double limit, Law? limits) in Censors)
        {
            double[]? own = limits?.Sample(rows.Length, random);
            for (int i = 0; i < rows.Length; i++)
            {
                double at = own is null ? limit : Grid?.Round(own[i]) ?? own[i];
                if (rows[i].IsPoint && (side == Censoring.Above ? values[i] > at : values[i] < at))
                    rows[i] = Row.Of(at, side);
            }
        }
        return Sample.OfSortedRows(RowList.Of(rows, null, null));
    }

    /// <summary>To end a description.</summary>
    public override string ToString()
    {
        static string Censor((Censoring Side, double Limit, Law? Limits) censor) =>
            $", censored {(censor.Side == Censoring.Above ? "above" : "below")} "
            + (censor.Limits is null ? Text.Exact(censor.Limit) : $"limits from {censor.Limits}");
        return (Grid is null ? "" : $", rounded {Grid.Wording}") + string.Concat(Censors.Select(Censor));
    }
}
