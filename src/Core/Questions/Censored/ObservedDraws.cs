using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Censored;

/// <summary>One worker's means of drawing what is seen of a sample from a law.</summary>
internal interface IObservedDraws
{
    void Draw(LawSampler sampler, Distribution law, RandomStream random, Observations seen);
}

/// <summary>Values of the whole law, which pass through a recording.</summary>
internal sealed class RecordedDraws(int size, IRecording recording) : IObservedDraws
{
    private readonly double[] _values = new double[size];
    private readonly Levels _levels = new();

    public void Draw(LawSampler sampler, Distribution law, RandomStream random, Observations seen)
    {
        sampler.Draw(random, _levels, _values);
        seen.Clear();
        recording.Record(new SampleView(_values), random, seen);
    }
}

/// <summary>
/// A value beyond each row's entry. A censored row keeps its limit. Another's is drawn from the estimated law of the time that
/// rows were followed, given that it was at least its own.
/// </summary>
internal sealed class EnteredDraws : IObservedDraws
{
    private readonly Reading _reading;
    private readonly Row[] _rows;
    private readonly Row[] _drawn;
    private readonly bool _isInspected;
    private readonly double[] _origins;
    private readonly double[] _followed;
    private readonly double[] _upTo;
    private readonly double[] _values;
    private readonly int[] _order;
    private readonly Levels _levels = new();
    private double[]? _beyondEntry;

    public EnteredDraws(Reading reading)
    {
        _reading = reading;
        _rows = reading.Rows();
        _isInspected = reading.Data.IsInspected;
        _drawn = new Row[_rows.Length];
        _values = new double[_rows.Length];
        _order = new int[_rows.Length];
        double first = _rows.Min(row => double.IsFinite(row.Entry) ? row.Entry : row.Value);
        _origins = Array.ConvertAll(_rows, row => Math.Max(first, row.Entry));
        Row Followed(Row row, int i) => Row.Of(row.Value - _origins[i], row.Side);
        (_followed, _upTo) = ProductLimit.Limits(
            Sample.OfSortedRows(RowList.Of([.. _rows.Select(Followed)], null, null)),
            Censoring.Above
        );
    }

    public void Draw(LawSampler sampler, Distribution law, RandomStream random, Observations seen)
    {
        _beyondEntry ??= Array.ConvertAll(_rows, row => law.At(row.Entry).Q);
        for (int i = 0; i < _rows.Length; i++)
        {
            _values[i] = -Math.Max(1e-300, _beyondEntry[i] * random.Uniform());
            _order[i] = i;
        }
        Array.Sort(_values, _order);
        _levels.Reset(_rows.Length);
        for (int rank = 0; rank < _rows.Length; rank++)
            _levels[rank] = Tails.FromUpper(-_values[rank]);
        sampler.ValuesAt(_levels, _values);
        for (int rank = 0; rank < _rows.Length; rank++)
            _drawn[rank] = Seen(_values[rank], _order[rank], random).Entered(_rows[_order[rank]].Entry);
        seen.Set(_drawn);
    }

    private Row Seen(double x, int row, RandomStream random)
    {
        if (_isInspected)
            return InspectionRecording.Inspected(x, _rows[random.Next(_rows.Length)]);
        double limit = _rows[row].Side == Censoring.Above ? _rows[row].Lower : Math.Min(_reading.Ceiling, DrawLimit(row, random));
        return x > limit ? Row.Of(limit, Censoring.Above) : _reading.CellOf(x);
    }

    private double DrawLimit(int row, RandomStream random)
    {
        int passed = Sorted.CountBelow(_followed, _rows[row].Value - _origins[row]);
        int at = Sorted.CountBelow(_upTo, double.Lerp(passed == 0 ? 0 : _upTo[passed - 1], 1, random.Uniform()));
        return at < _followed.Length ? _origins[row] + _followed[at] : double.PositiveInfinity;
    }
}
