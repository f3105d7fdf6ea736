using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>
/// Hides values beyond limits that are drawn as a sample's own seem to have been, and rounds the others as its were.
/// It has buffers, so each worker needs its own.
/// </summary>
internal sealed class CensoredRecording(Reading reading) : IRecording
{
    private readonly Censor _above = new(reading, Censoring.Above);
    private readonly Censor _below = new(reading, Censoring.Below);
    private readonly IRecording _inner = (IRecording?)reading.Grid ?? ExactRecording.Instance;
    private double[] _visible = [];

    /// <summary>Each value has a limit of its own, so they come without counts or weights.</summary>
    [MethodImpl(Simd.Hot)]
    public void Record(in SampleView values, RandomStream random, Observations seen)
    {
        Span<double> visible = Buffers.Take(ref _visible, values.Length);
        Censor only = _above.IsActive ? _above : _below;
        int count = _above.IsActive == _below.IsActive
            ? SiftOnBothSides(values.Values, random, visible)
            : only.Sift(values.Values, random, visible);
        _above.MoveTo(seen.Above);
        _below.MoveTo(seen.Below);
        _inner.Record(new SampleView(visible[..count]), random, seen);
        seen.Clip(reading.Floor, reading.Ceiling);
    }

    private int SiftOnBothSides(ReadOnlySpan<double> values, RandomStream random, Span<double> visible)
    {
        int count = 0;
        foreach (double value in values)
        {
            if (!_above.Hides(value, random) && !_below.Hides(value, random))
                visible[count++] = value;
        }
        return count;
    }
}
