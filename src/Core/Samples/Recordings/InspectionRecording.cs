using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>
/// Inspects each value as one of the rows seems to have been: at that row's spacing, or once at its limit. That is exact if every row
/// was inspected once. Otherwise the true times are unknown, and it serves only for what hardly depends on them, as a likelihood ratio.
/// </summary>
internal sealed class InspectionRecording(Row[] models) : IRecording
{
    private Row[] _rows = [];

    public void Record(in SampleView values, RandomStream random, Observations seen)
    {
        Span<Row> rows = Buffers.Take(ref _rows, values.Length);
        models.CopyTo(rows);
        random.Shuffle(rows);
        for (int i = 0; i < rows.Length; i++)
            rows[i] = Inspected(values.Values[i], rows[i]);
        seen.Set(rows);
    }

    public static Row Inspected(double x, Row model)
    {
        if (model.IsPoint)
            return new(x, x);
        if (!model.IsBounded)
            return Row.Of(model.Value, x > model.Value ? Censoring.Above : Censoring.Below);
        double width = model.Upper - model.Lower;
        double lower = model.Lower + width * Math.Floor((x - model.Lower) / width);
        return new(lower, lower + width);
    }
}
