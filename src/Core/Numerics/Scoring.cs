namespace GofNotebooks.Numerics;

/// <summary>Counts in classes, with the counts that a model expects at the point where its loss was last evaluated.</summary>
internal interface IClassModel
{
    ReadOnlySpan<double> Observed { get; }

    ReadOnlySpan<double> Expected { get; }
}

/// <summary>
/// Fisher's method of scoring, for a smooth model of counts that is near its optimum. It needs first differences only, so a
/// step costs d + 1 evaluations where Newton's costs about d²/2 + 2d.
/// </summary>
internal static class Scoring
{
    private const double Step = 1e-6;

    // In log likelihood. It leaves the point within a thousandth of a standard error.
    private const double Tolerance = 1e-5;

    /// <summary>The objective is the model's deviance per observation. If this fails, the point is no worse than it was.</summary>
    [MethodImpl(Simd.Hot)]
    public static bool Minimise<T>(ref T objective, IClassModel model, scoped Span<double> x)
        where T : IObjective, allows ref struct
    {
        int d = x.Length;
        int classes = model.Observed.Length;
        using var slopes = new RentedBuffer((d + 1) * classes);
        Span<double> gradient = stackalloc double[d];
        Span<double> move = stackalloc double[d];
        Span<double> trial = stackalloc double[d];
        Span<double> information = stackalloc double[d * d];
        Span<double> factor = stackalloc double[d * d];
        double value = objective.At(x);
        for (int iteration = 0; iteration < 25 && double.IsFinite(value); iteration++)
        {
            if (
                !Differentiate(ref objective, model, x, slopes.Span, gradient, information)
                || !Minimiser.Solve(information, 1e-9, gradient, factor, move)
            )
                return false;
            double promised = Simd.Sum(gradient, move, new Affine(0, 1));
            double next = double.PositiveInfinity;
            for (double length = 1; !(next <= value) && length > 0.2; length /= 2)
            {
                for (int i = 0; i < d; i++)
                    trial[i] = x[i] + length * move[i];
                next = objective.At(trial);
            }
            if (next <= value)
                trial.CopyTo(x);
            if (promised < Tolerance || !(next <= value))
                return promised < Tolerance;
            value = next;
        }
        return false;
    }

    // The score and the expected information. The last row of the slopes holds the expected counts.
    [MethodImpl(Simd.Hot)]
    private static bool Differentiate<T>(
        ref T objective,
        IClassModel model,
        scoped Span<double> x,
        scoped Span<double> slopes,
        scoped Span<double> gradient,
        scoped Span<double> information
    )
        where T : IObjective, allows ref struct
    {
        int d = x.Length;
        int classes = model.Observed.Length;
        Span<double> expected = slopes.Slice(d * classes, classes);
        model.Expected.CopyTo(expected);
        for (int i = 0; i < d; i++)
        {
            double origin = x[i];
            x[i] = origin + Step;
            bool isDefined = double.IsFinite(objective.At(x));
            x[i] = origin;
            if (!isDefined)
                return false;

            // Each slope is scaled by the root of its class's count, so that their products are the information.
            Span<double> slope = slopes.Slice(i * classes, classes);
            ReadOnlySpan<double> observed = model.Observed;
            ReadOnlySpan<double> moved = model.Expected;
            Vec score = Vec.Zero;
            for (int j = 0; j < classes; j += Simd.Width)
            {
                Vec mean = Simd.Load(expected, j);
                Vec isPossible = Vec.GreaterThan(mean, Simd.All(1e-280)) & Simd.Live(j, classes);
                Vec root = Vec.Sqrt(mean);
                Vec scaled = ((Simd.Load(moved, j) - mean) / (root * Step)) & isPossible;
                Simd.Store(scaled, slope, j);
                score += (scaled * (Simd.Load(observed, j) - mean) / root) & isPossible;
            }
            gradient[i] = Vec.Sum(score);
            for (int k = 0; k <= i; k++)
                information[i * d + k] = Simd.Sum(slope, slopes.Slice(k * classes, classes), new Affine(0, 1));
        }
        return true;
    }
}
