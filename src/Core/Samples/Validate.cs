using System.Numerics;
using GofNotebooks.Numerics;

namespace GofNotebooks.Samples;

/// <summary>Copies a caller's sequences, refusing what cannot be data and naming its index.</summary>
internal static class Validate
{
    // Far above any measurement, and low enough that differences and sums of values stay finite.
    private const double LargestValue = 1e290;

    [MethodImpl(Simd.Hot)]
    public static double[] Values<T>(IEnumerable<T> values)
        where T : INumberBase<T>
    {
        double[] copy = Copy(values);
        for (int i = 0; i < copy.Length; i++)
        {
            if (!(Math.Abs(copy[i]) <= LargestValue))
            {
                string advice = double.IsNaN(copy[i])
                    ? "Remove missing values first."
                    : $"Values must be finite, within ±{Text.Number(LargestValue)}.";
                throw new InputException($"The value at index {i} is {Name(copy[i])}. {advice}");
            }
        }
        return copy;
    }

    public static double[] Counts<T>(IEnumerable<T> counts, int expected, string owner)
        where T : INumberBase<T>
    {
        double[] copy = Copy(counts);
        SameLength(copy.Length, "count", expected, owner);
        Limits.Check(copy.Length, 0, Limits.Classes, "The number of classes");
        int bad = Array.FindIndex(copy, count => CountProblem(count) is not null);
        return bad < 0
            ? copy
            : throw new InputException($"The count at index {bad} is {Name(copy[bad])}: {CountProblem(copy[bad])}");
    }

    public static double[]? Weights(IEnumerable<double>? weights, int expected)
    {
        if (weights is null)
            return null;
        double[] copy = Copy(weights);
        SameLength(copy.Length, "weight", expected, "value");
        int bad = Array.FindIndex(copy, weight => WeightProblem(weight) is not null);
        if (bad >= 0)
            throw new InputException($"The weight at index {bad} is {Name(copy[bad])}: {WeightProblem(copy[bad])}");
        // Relative to the largest, so that their squares neither overflow nor vanish.
        double largest = copy.DefaultIfEmpty().Max();
        return largest > 0 ? Array.ConvertAll(copy, weight => weight / largest) : copy;
    }

    public static string[] Labels(IEnumerable<string> labels)
    {
        string[] copy = [.. labels];
        int bad = Array.FindIndex(copy, string.IsNullOrWhiteSpace);
        return bad < 0 ? copy : throw new InputException($"The label at index {bad} is empty. Remove missing values first.");
    }

    public static string? CountProblem(double count)
    {
        if (count < 0)
            return "counts cannot be negative.";
        if (!double.IsInteger(count))
            return $"counts must be whole numbers. For importance weights use {Term.Weights}.";
        return null;
    }

    public static string? WeightProblem(double weight)
    {
        if (weight < 0)
            return "weights cannot be negative.";
        if (!double.IsFinite(weight))
            return "weights must be finite.";
        return null;
    }

    public static void SameLength(int length, string what, int expected, string owner)
    {
        if (length != expected)
            throw new InputException($"The lengths differ: {Text.Count(expected, owner)} but {Text.Count(length, what)}.");
    }

    private static string Name(double value) =>
        value switch
        {
            double.NegativeInfinity => "-Infinity",
            double.PositiveInfinity => "Infinity",
            _ => Text.Exact(value),
        };

    private static double[] Copy<T>(IEnumerable<T> source)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(source);
        if (source.TryGetNonEnumeratedCount(out int count))
            Limits.Check(count, 0, Limits.Values, "The number of values");
        if (source is double[] array)
        {
            double[] same = LargeArray.Of(array.Length);
            array.CopyTo(same, 0);
            return same;
        }
        double[] copy = [.. source.Take(Limits.Values + 1).Select(double.CreateSaturating)];
        Limits.Check(copy.Length, 0, Limits.Values, "The number of values");
        return copy;
    }
}
