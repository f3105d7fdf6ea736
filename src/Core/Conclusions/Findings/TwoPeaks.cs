using GofNotebooks.Numerics;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>Finds three equally wide ranges, of which the middle one holds clearly fewer values than either of the others.</summary>
internal static class TwoPeaks
{
    // In standard errors, on the weaker side. Several hundred triples are tried.
    private const double LeastDip = 3;

    // Both peaks hold at least this share of the data, and the dip at most this share of the lower one.
    private const double LeastPeak = 0.1;
    private const double MostDip = 0.6;

    /// <summary>Null if there are none, or if <paramref name="other"/>, the share of the law or the other sample in a range, dips too.</summary>
    public static Finding? Of(Sample data, string subject, Func<double, double, double> other)
    {
        (double[] values, double[] counts) = data.Tally();
        Shape shape = Shape.Of(data);
        double span = shape.Span(0.02);
        if (data.Bins is not null || values.Length < 12 || !(span > 0))
            return null;
        double[] upTo = [0, .. counts];
        Simd.Accumulate(upTo);
        double Count(Window window) => upTo[Sorted.CountBelow(values, window.To)] - upTo[Sorted.CountAtMost(values, window.From)];
        (double Dip, Window[] Three) best = (LeastDip, []);
        foreach (Window[] windows in Rows(data, shape.Quantile(0.02), span))
        {
            double[] seen = Array.ConvertAll(windows, Count);
            for (int middle = 1; middle < windows.Length - 1; middle++)
            {
                int low = Array.IndexOf(seen, seen[..middle].Max());
                int high = Array.LastIndexOf(seen, seen[(middle + 1)..].Max());
                double lesser = Math.Min(seen[low], seen[high]);
                double dip = (lesser - seen[middle]) / Math.Sqrt(lesser + seen[middle]);
                double Other(int i) => other(windows[i].From, windows[i].To);
                bool isPlain = lesser >= LeastPeak * data.Size && seen[middle] <= MostDip * lesser;
                if (dip > best.Dip && isPlain && Other(middle) >= 0.9 * Math.Min(Other(low), Other(high)))
                    best = (dip, [windows[low], windows[middle], windows[high]]);
            }
        }
        if (best.Three is not [Window first, Window between, Window last])
            return null;
        string In(Window window) =>
            (window.From < values[0], window.To > values[^1]) switch
            {
                (true, _) => $"below {Text.Exact(window.To)}",
                (_, true) => $"above {Text.Exact(window.From)}",
                _ => $"between {Text.Exact(window.From)} and {Text.Exact(window.To)}",
            };
        string few = Count(between) == 0 ? "none" : $"only {Text.Count(Count(between))}";
        string text =
            $"{subject} has two peaks: {Text.Count(Count(first))} values are {In(first)}, "
            + $"{few} {In(between)}, and {Text.Count(Count(last))} {In(last)}.";
        return new("peaks", text);
    }

    // Rows of ranges with a round width, of about a quarter to a tenth of the span. On a grid each holds as many points.
    private static IEnumerable<Window[]> Rows(Sample data, double least, double span)
    {
        double step = data.Grid is { IsUniform: true } grid && grid.Step > span / 100 ? grid.Step : 0;
        foreach (double parts in new[] { 4, 6, 9 })
        {
            double width = step > 0 ? step * Math.Max(2, Math.Round(span / parts / step)) : Text.Rounded(span / parts, 1);
            double origin = step > 0 ? data.Values[0] - step / 2 : 0;
            double first = origin + width * Math.Floor((least - origin) / width);
            double half = step > 0 ? step * Math.Floor(width / step / 2) : width / 2;
            foreach (double start in new[] { first, first - half })
                yield return
                [
                    .. Enumerable
                        .Range(0, (int)(span / width) + 3)
                        .Select(i => new Window(Tidy(start + i * width, width), Tidy(start + (i + 1) * width, width))),
                ];
        }
    }

    private static double Tidy(double edge, double width) =>
        Math.Abs(edge) < 1e-9 * width ? 0 : Text.Rounded(edge, (int)Math.Clamp(4 + Math.Log10(Math.Abs(edge) / width), 4, 15));

    private readonly record struct Window(double From, double To);
}
