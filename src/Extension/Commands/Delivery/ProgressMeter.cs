using System.Diagnostics;

namespace GofNotebooks.Commands.Delivery;

/// <summary>Passes on the share done and the time left, but not for work so short that a bar would only flicker.</summary>
internal sealed class ProgressMeter(Action<double, string> show) : IProgress<double>
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _next = TimeSpan.FromSeconds(0.7);

    public static string Describe(double share, TimeSpan elapsed)
    {
        // The first moments are mostly start-up, and a small share may be of easier work than the rest.
        if (elapsed < TimeSpan.FromSeconds(2) || (share < 0.05 && elapsed < TimeSpan.FromSeconds(20)))
            return $"{Text.Count(Math.Floor(100 * share))}% done";
        double left = elapsed.TotalSeconds * (1 - share) / share;
        string time = left switch
        {
            < 90 => $"{Text.Count(Math.Ceiling(left))} s",
            < 5400 => $"{Text.Count(Math.Round(left / 60))} min",
            _ => $"{Text.Number(left / 3600, 2)} h",
        };
        return $"{Text.Count(Math.Floor(100 * share))}%, about {time} left";
    }

    /// <summary>Shows other words than the time left, at once.</summary>
    public void Say(double share, string text) => show(share, text);

    public void Report(double value)
    {
        if (_clock.Elapsed < _next || value is <= 0 or >= 1)
            return;
        _next = _clock.Elapsed + TimeSpan.FromSeconds(0.4);
        show(value, Describe(value, _clock.Elapsed));
    }
}
