using System.Runtime.InteropServices;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Samples;

/// <summary>A bounded interval of <see cref="Observations"/>: a value within it, the places of its ends among their edges, and its mass.</summary>
internal readonly record struct Interval(double Value, int From, int To, double Mass);

/// <summary>
/// What is known of a sample's values: intervals in which they lie, each with a count or a weight. Points, half lines and
/// bounded cells are kept apart, each kind ascending, so that a law can be evaluated over a whole kind at once.
/// </summary>
internal sealed class Observations
{
    private readonly SampleBuffer _points = new();
    private readonly List<double> _edges = [];
    private readonly List<Interval> _cells = [];
    private readonly List<double> _sorted = [];
    private double _cellMass;

    /// <summary>The values that are known exactly.</summary>
    public SampleView Points => _points.View;

    /// <summary>The limits above which values lie.</summary>
    public MassList Above { get; } = new();

    /// <summary>The limits below which values lie.</summary>
    public MassList Below { get; } = new();

    /// <summary>The values beyond which some had to be, to be seen at all.</summary>
    public MassList Entries { get; } = new();

    /// <summary>The bounded intervals, which may overlap.</summary>
    public ReadOnlySpan<Interval> Cells => CollectionsMarshal.AsSpan(_cells);

    /// <summary>The distinct ends of the cells.</summary>
    public ReadOnlySpan<double> Edges => CollectionsMarshal.AsSpan(_edges);

    public double TotalMass => Points.TotalMass + Above.Total + Below.Total + _cellMass;

    /// <summary>Uncensored values, as a recording has them.</summary>
    public static Observations Of(in SampleView values, IRecording recording)
    {
        var seen = new Observations();
        recording.Record(values, new RandomStream(), seen);
        return seen;
    }

    public static Observations Of(ReadOnlySpan<Row> rows)
    {
        var seen = new Observations();
        seen.Set(rows);
        return seen;
    }

    public static Observations Exactly(in SampleView values) => Of(values, ExactRecording.Instance);

    public void Clear()
    {
        _points.Reset(0);
        _edges.Clear();
        _cells.Clear();
        _cellMass = 0;
        Above.Clear();
        Below.Clear();
        Entries.Clear();
    }

    public void SetPoints(in SampleView values) => _points.CopyOccupied(values);

    /// <summary>Adds a cell that lies above all the others, or adds to the last.</summary>
    public void AddCell(double value, double lower, double upper, double mass)
    {
        _cellMass += mass;
        if (_cells.Count > 0 && _cells[^1].Value == value)
        {
            _cells[^1] = _cells[^1] with { Mass = _cells[^1].Mass + mass };
            return;
        }
        if (_edges.Count == 0 || lower > _edges[^1])
            _edges.Add(lower);
        _edges.Add(upper);
        _cells.Add(new(value, _edges.Count - 2, _edges.Count - 1, mass));
    }

    /// <summary>Cuts the outermost cells to a range beyond which no value could be seen.</summary>
    public void Clip(double floor, double ceiling)
    {
        if (_edges.Count == 0)
            return;
        _edges[0] = Math.Max(_edges[0], floor);
        _edges[^1] = Math.Min(_edges[^1], ceiling);
    }

    /// <summary>Replaces all by rows in any order.</summary>
    public void Set(ReadOnlySpan<Row> rows)
    {
        Clear();
        SetPoints(new SampleView(Ascending(rows, static row => row.IsPoint ? row.Lower : double.NaN)));
        foreach (double limit in Ascending(rows, static row => row.Side == Censoring.Above ? row.Lower : double.NaN))
            Above.Add(limit, 1);
        foreach (double limit in Ascending(rows, static row => row.Side == Censoring.Below ? row.Upper : double.NaN))
            Below.Add(limit, 1);
        foreach (double entry in Ascending(rows, static row => row.Entry))
            Entries.Add(entry, 1);
        SetCells(rows);
    }

    private void SetCells(ReadOnlySpan<Row> rows)
    {
        Dictionary<(double Lower, double Upper), int>? counts = null;
        foreach (Row row in rows)
        {
            if (row.IsBounded)
                CollectionsMarshal.GetValueRefOrAddDefault(counts ??= [], (row.Lower, row.Upper), out _)++;
        }
        if (counts is null)
            return;
        _edges.AddRange(counts.Keys.SelectMany(ends => new[] { ends.Lower, ends.Upper }).Distinct().Order());
        foreach (((double lower, double upper), int count) in counts.OrderBy(cell => cell.Key))
        {
            _cells.Add(new(lower / 2 + upper / 2, _edges.BinarySearch(lower), _edges.BinarySearch(upper), count));
            _cellMass += count;
        }
    }

    // The finite numbers that the rows give. They hold until the next call.
    private Span<double> Ascending(ReadOnlySpan<Row> rows, Func<Row, double> number)
    {
        _sorted.Clear();
        foreach (Row row in rows)
        {
            if (number(row) is var value && double.IsFinite(value))
                _sorted.Add(value);
        }
        Span<double> values = CollectionsMarshal.AsSpan(_sorted);
        Sorted.Sort(values);
        return values;
    }
}
