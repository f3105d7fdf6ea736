using GofNotebooks.Numerics;

namespace GofNotebooks.Statistics;

/// <summary>Classes of a law's levels, between ascending edges from 0 to 1.</summary>
internal static class LevelClasses
{
    /// <summary>Adds a mass that lies evenly between two levels, or at one.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Spread(ReadOnlySpan<double> edges, double from, double to, double mass, Span<double> classes)
    {
        int first = Sorted.CountAtMost(edges[1..^1], from);
        if (to <= edges[first + 1])
        {
            classes[first] += mass;
            return;
        }
        for (int j = first; j < classes.Length && edges[j] < to; j++)
            classes[j] += mass * (Math.Min(to, edges[j + 1]) - Math.Max(from, edges[j])) / (to - from);
    }
}
