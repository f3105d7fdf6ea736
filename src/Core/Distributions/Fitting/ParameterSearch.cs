using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>What a fit minimises, per observation, under the law's present parameters.</summary>
internal interface ILoss
{
    double Of(Distribution law);
}

/// <summary>Minus the mean log density of exact values.</summary>
internal readonly ref struct Unlikelihood(FitData data) : ILoss
{
    private readonly FitData _data = data;

    public double Of(Distribution law) => -law.MeanLogDensity(_data);
}

/// <summary>Minimises a loss over a law's free parameters, starting from their present values.</summary>
internal static class ParameterSearch
{
    private const int MostStrides = 200;
    private const double LongestStride = 1e12;

    // A loss that falls by less than this for each unit of a whole number has levelled off, as on the way to a limiting law.
    private const double LeastSlope = 1e-11;

    public static bool MaximiseLikelihood(Distribution law, in FitData data) => Minimise(law, new Unlikelihood(data));

    /// <summary>The loss of a model of counts that starts near its optimum is first tried by <see cref="Scoring"/>.</summary>
    public static bool Minimise<TLoss>(
        Distribution law,
        TLoss loss,
        double tolerance = Minimiser.Rounding,
        IClassModel? counts = null
    )
        where TLoss : ILoss, allows ref struct => Profile(law, loss, tolerance, counts, 0);

    /// <summary>Moves to a smooth minimum nearby. Without one it gives up at once, and the parameters are meaningless.</summary>
    public static bool Polish(Distribution law, ILoss loss, double tolerance = Minimiser.Rounding) =>
        Descend(law, loss, tolerance, null, persists: false);

    // The free whole numbers from this parameter on are searched one within another, and the other parameters within them all.
    private static bool Profile<TLoss>(Distribution law, TLoss loss, double tolerance, IClassModel? counts, int from)
        where TLoss : ILoss, allows ref struct
    {
        for (int i = from; i < law.Theta.Length; i++)
        {
            if (law.Free[i] && law.Parameters[i].IsWhole)
                return Stride(law, loss, tolerance, i);
        }
        return Descend(law, loss, tolerance, counts, persists: true);
    }

    // Strides double while they gain, and halve when neither direction does. They also double until the loss is finite.
    private static bool Stride<TLoss>(Distribution law, TLoss loss, double tolerance, int whole)
        where TLoss : ILoss, allows ref struct
    {
        Span<double> best = stackalloc double[law.Theta.Length];
        law.Theta.CopyTo(best);
        double least = double.PositiveInfinity;
        TryStride(law, loss, tolerance, whole, 0, best, ref least);
        double most = Math.Max(law.Parameters[whole].Cap, best[whole]);
        double stride = 1;
        for (int turn = 0; turn < MostStrides && Math.Abs(stride) is >= 1 and < LongestStride; turn++)
        {
            if (best[whole] + stride <= most && TryStride(law, loss, tolerance, whole, stride, best, ref least))
                stride *= 2;
            else if (best[whole] - stride <= most && TryStride(law, loss, tolerance, whole, -stride, best, ref least))
                stride *= -2;
            else
                stride *= double.IsFinite(least) ? 0.5 : 2;
        }
        best.CopyTo(law.Theta);
        return law.Update() && double.IsFinite(least) && double.IsFinite(loss.Of(law));
    }

    private static bool TryStride<TLoss>(
        Distribution law,
        TLoss loss,
        double tolerance,
        int whole,
        double stride,
        scoped Span<double> best,
        ref double least
    )
        where TLoss : ILoss, allows ref struct
    {
        best.CopyTo(law.Theta);
        law.Theta[whole] += stride;
        if (!law.Parameters[whole].Allows(law.Theta[whole]) || !Profile(law, loss, tolerance, null, whole + 1))
            return false;
        double value = loss.Of(law);
        if (!(value < least - Math.Max(tolerance, LeastSlope * Math.Abs(stride))))
            return false;
        least = value;
        law.Theta.CopyTo(best);
        return true;
    }

    private static bool Descend<TLoss>(Distribution law, TLoss loss, double tolerance, IClassModel? counts, bool persists)
        where TLoss : ILoss, allows ref struct
    {
        if (!law.Update())
            return false;
        Span<Coordinate> coordinates = stackalloc Coordinate[law.FreeCount];
        Span<double> point = stackalloc double[coordinates.Length];
        int k = 0;
        for (int i = 0; i < law.Theta.Length; i++)
        {
            if (!law.Free[i] || law.Parameters[i].IsWhole)
                continue;
            coordinates[k] = new Coordinate(i, law.Theta[i], law.UnitOf(i));
            point[k++] = law.Parameters[i].IsSearchedByMean
                ? Math.Log(Math.Max(1e-9, law.Theta[i - 1] * (1 / law.Theta[i] - 1)))
                : Start(law.Parameters[i], law.Theta[i]);
        }
        if (k == 0)
            return double.IsFinite(loss.Of(law));
        point = point[..k];
        var objective = new Objective<TLoss>(law, loss, coordinates[..k], (law as IOwnCoordinates)?.Coordinates(point));
        if (!persists)
            return Minimiser.Newton(ref objective, point, tolerance) && double.IsFinite(objective.At(point));
        Span<double> start = stackalloc double[point.Length];
        point.CopyTo(start);
        bool isFound =
            (counts is not null && Scoring.Minimise(ref objective, counts, point))
            || Minimiser.Minimise(ref objective, point, tolerance)
            || HasLevelled(ref objective, start, point);
        return isFound && double.IsFinite(objective.At(point));
    }

    // Where the best fit is a limit, a search runs towards it for ever. It is there when another search gains next to nothing.
    // It may also have run on into rounding noise, and then starts again, to stop at the first small gain.
    private static bool HasLevelled<T>(ref T objective, scoped ReadOnlySpan<double> start, scoped Span<double> point)
        where T : IObjective, allows ref struct
    {
        const double Negligible = 1e-6;
        double before = objective.At(point);
        Simplex.Minimise(ref objective, point);
        if (before - objective.At(point) < Negligible)
            return true;
        start.CopyTo(point);
        return Minimiser.Minimise(ref objective, point, Negligible);
    }

    // Searches run on the whole line. A bound that an estimate may reach is folded (x = min + y², or a sine), which turns
    // an optimum on the bound into an ordinary minimum. The fold itself is flat, so no search starts on it.
    private static double Start(Parameter p, double value)
    {
        if (p.IsUnbounded)
            return 0;
        if (double.IsFinite(p.Max))
            return Math.Clamp(Math.Asin(2 * (value - p.Min) / (p.Max - p.Min) - 1), -1.5, 1.5);
        if (double.IsFinite(p.Cap))
            return Math.Max(0.05, Math.Sqrt(Math.Max(0, 1 / value - 1 / p.Cap)));
        if (p.ExcludesMin)
            return Math.Log(value - p.Min);
        return Math.Max(0.05, Math.Sqrt(value - p.Min));
    }

    private static double ValueAt(Parameter p, Coordinate coordinate, double y)
    {
        if (p.IsUnbounded)
            return coordinate.Origin + coordinate.Unit * y;
        if (double.IsFinite(p.Max))
            return p.Min + (p.Max - p.Min) * (1 + Math.Sin(y)) / 2;
        if (double.IsFinite(p.Cap))
            return 1 / (1 / p.Cap + y * y);
        return p.Min + (p.ExcludesMin ? Math.Exp(y) : y * y);
    }

    private readonly record struct Coordinate(int Index, double Origin, double Unit);

    private ref struct Objective<TLoss>(Distribution law, TLoss loss, ReadOnlySpan<Coordinate> coordinates, Placement? own)
        : IObjective
        where TLoss : ILoss, allows ref struct
    {
        private readonly ReadOnlySpan<Coordinate> _coordinates = coordinates;
        private readonly TLoss _loss = loss;

        [MethodImpl(Simd.Hot)]
        public readonly double At(scoped ReadOnlySpan<double> point)
        {
            own?.Invoke(point);
            for (int k = 0; own is null && k < point.Length; k++)
            {
                int i = _coordinates[k].Index;
                Parameter parameter = law.Parameters[i];
                law.Theta[i] = parameter.IsSearchedByMean
                    ? 1 / (1 + Math.Exp(point[k]) / law.Theta[i - 1])
                    : ValueAt(parameter, _coordinates[k], point[k]);
            }
            return law.Update() && _loss.Of(law) is var value && double.IsFinite(value) ? value : double.PositiveInfinity;
        }
    }
}
