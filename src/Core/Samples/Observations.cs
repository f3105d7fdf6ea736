using System.Runtime.InteropServices;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Samples;

/// <summary>
/// What is known of a sample's values: intervals in which they lie, each with a count or a weight. Points, half lines and
/// bounded cells are kept apart, each kind ascending, so that a law can be evaluated over a whole kind at once.
/// </summary>
internal sealed class Observations
{
    private readonly SampleBuffer _points = new();
    private readonly List<double> _edges = [];
    private readonly List<int> _upperEdges = [];

    /// <summary>The values that are known exactly.</summary>
    public SampleView Points => _points.View;

    /// <summary>The limits above which values lie.</summary>
    public MassList Above { get; } = new();

    /// <summary>The limits below which values lie.</summary>
    public MassList Below { get; } = new();

    /// <summary>The bounded intervals, each by a value within it.</summary>
    public MassList Cells { get; } = new();

    /// <summary>The distinct ends of the cells.</summary>
    public ReadOnlySpan<double> Edges => CollectionsMarshal.AsSpan(_edges);

    /// <summary>The place of each cell's upper end among the <see cref="Edges"/>. Its lower end is the one before.</summary>
    public ReadOnlySpan<int> UpperEdges => CollectionsMarshal.AsSpan(_upperEdges);

    public double TotalMass => Points.TotalMass + Above.Total + Below.Total + Cells.Total;

    /// <summary>A sample's limits as they are marked, and its other values as the recording has them.</summary>
    public static Observations Of(Sample data, IRecording recording)
    {
        var seen = new Observations();
        SampleView values = data.View;
        if (data.Censoring is { } marks)
        {
            foreach ((double limit, Censoring side) in data.Values.Zip(marks).Where(row => row.Second != Censoring.None))
                seen.Limits(side).Add(limit, 1);
            values = new SampleView(data.Uncensored());
        }
        recording.Record(values, new RandomStream(), seen);
        return seen;
    }

    public static Observations Exactly(in SampleView values)
    {
        var seen = new Observations();
        seen.SetPoints(values);
        return seen;
    }

    public MassList Limits(Censoring side) => side == Censoring.Above ? Above : Below;

    public void Clear()
    {
        _points.Reset(0);
        _edges.Clear();
        _upperEdges.Clear();
        Above.Clear();
        Below.Clear();
        Cells.Clear();
    }

    public void SetPoints(in SampleView values) => _points.CopyOccupied(values);

    /// <summary>Adds a cell that lies above all the others.</summary>
    public void AddCell(double value, double lower, double upper, double mass)
    {
        if (_edges.Count == 0 || lower > _edges[^1])
            _edges.Add(lower);
        _upperEdges.Add(_edges.Count);
        _edges.Add(upper);
        Cells.Add(value, mass);
    }
}
