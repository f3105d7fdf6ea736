namespace GofNotebooks.Numerics;

/// <summary>Nelder and Mead's direct search.</summary>
internal static class Simplex
{
    public static bool Minimise<T>(ref T objective, scoped Span<double> point, double tolerance = Minimiser.Rounding)
        where T : IObjective, allows ref struct
    {
        int d = point.Length;
        Span<double> corners = stackalloc double[(d + 1) * d];
        Span<double> values = stackalloc double[d + 1];
        Span<double> centre = stackalloc double[d];
        Span<double> first = stackalloc double[d];
        Span<double> second = stackalloc double[d];
        for (int i = 0; i <= d; i++)
        {
            point.CopyTo(corners[(i * d)..]);
            if (i < d)
                corners[i * d + i] += 0.1;
            values[i] = objective.At(corners.Slice(i * d, d));
        }

        for (int iteration = 0; iteration < 1000 * d; iteration++)
        {
            (int best, int runnerUp, int worst) = Order(values);
            Span<double> lost = corners.Slice(worst * d, d);
            corners.Slice(best * d, d).CopyTo(point);
            if (!double.IsFinite(values[best]))
                return false;
            double size = 0;
            centre.Clear();
            for (int i = 0; i < corners.Length; i++)
            {
                size = Math.Max(size, Math.Abs(corners[i] - point[i % d]));
                centre[i % d] += i / d == worst ? 0 : corners[i] / d;
            }
            if (size < 1e-10 || (size < Math.Max(1e-3, 10 * Math.Sqrt(tolerance)) && values[worst] - values[best] < tolerance))
                return true;

            double reflected = Probe(ref objective, centre, lost, -1, first);
            bool tryAnother = reflected < values[best] || reflected >= values[runnerUp];
            // Expand after a new best; otherwise contract, on the side of the better point.
            double contraction = reflected < values[worst] ? -0.5 : 0.5;
            double reach = reflected < values[best] ? -2 : contraction;
            double other = tryAnother ? Probe(ref objective, centre, lost, reach, second) : double.PositiveInfinity;
            if (other < Math.Min(reflected, values[worst]) || reflected < values[runnerUp])
            {
                (other < reflected ? second : first).CopyTo(lost);
                values[worst] = Math.Min(other, reflected);
                continue;
            }
            for (int i = 0; i <= d; i++)
                values[i] = Probe(ref objective, point, corners.Slice(i * d, d), 0.5, corners.Slice(i * d, d));
        }
        return false;
    }

    private static (int Best, int RunnerUp, int Worst) Order(ReadOnlySpan<double> values)
    {
        int best = 0;
        int worst = values.Length - 1;
        for (int i = 0; i < values.Length; i++)
        {
            best = values[i] < values[best] ? i : best;
            worst = values[i] > values[worst] ? i : worst;
        }
        int runnerUp = best;
        for (int i = 0; i < values.Length; i++)
            runnerUp = i != worst && values[i] > values[runnerUp] ? i : runnerUp;
        return (best, runnerUp, worst);
    }

    // The objective at from + reach·(towards − from).
    private static double Probe<T>(
        ref T objective,
        scoped ReadOnlySpan<double> from,
        scoped ReadOnlySpan<double> towards,
        double reach,
        scoped Span<double> result
    )
        where T : IObjective, allows ref struct
    {
        for (int i = 0; i < result.Length; i++)
            result[i] = from[i] + reach * (towards[i] - from[i]);
        return objective.At(result);
    }
}
