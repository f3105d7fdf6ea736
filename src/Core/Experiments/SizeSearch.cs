using GofNotebooks.Numerics;
using GofNotebooks.Resampling;

namespace GofNotebooks.Experiments;

/// <summary>Doubles n until every method reaches the target, then fills in around each method's crossing.</summary>
internal static class SizeSearch
{
    private const int Smallest = 5;
    private const int StepsPerDoubling = 4;

    public static SampleSizeResult Run(Func<int, Experiment> experiment, double target, PowerOptions options)
    {
        options.Check();
        Limits.Check(options.MaxSize, 2 * Smallest, Limits.SimulatedSize, Term.MaxSize);
        if (!(target > options.Alpha && target < 1))
            throw new InputException(
                $"{Term.Target} must lie between {Term.Alpha} ({Text.Exact(options.Alpha)}) and 1, not {Text.Exact(target)}. For 80% write 0.8."
            );

        RunControl control = options.Start();
        var engine = new PowerEngine(options, control);
        SortedDictionary<int, PowerPoint> points = [];
        PowerPoint Try(int n) => points[n] = engine.Point(experiment(n).Design, n, branch: n);

        // The work is about proportional to n, and the doubling is taken to be a third of it.
        bool stopped = false;
        int first = Math.Max(Smallest, (experiment(options.MaxSize).Design.Null?.Prototype.FreeCount ?? 0) + 2);
        for (int n = first; ; n = Math.Min(2 * n, options.MaxSize))
        {
            stopped = points.Count > 0 && control.ShouldStop;
            if (stopped)
                break;
            control.Stage = (n / 6.0 / options.MaxSize, n / 3.0 / options.MaxSize);
            if (Try(n).Power.Values.All(power => power >= target) || n >= options.MaxSize)
                break;
        }

        int[] finer = [.. NearCrossings([.. points.Values], target).Except(points.Keys).Order()];
        double done = 0;
        double total = finer.Sum(n => (double)n);
        foreach (int n in finer)
        {
            stopped = control.ShouldStop;
            if (stopped)
                break;
            control.Stage = ((1 + 2 * done / total) / 3, (1 + 2 * (done + n) / total) / 3);
            done += n;
            Try(n);
        }

        PowerPoint[] all = [.. points.Values];
        PowerPoint[] whole = [.. all.Where(point => point.Attempted == options.Runs)];
        PowerCurve curve = engine.Finish(
            [.. all],
            "n",
            experiment(first).Design.Describe(withSizes: false),
            stopped,
            Text.Count(all.Length, "size")
        );
        return new SampleSizeResult(
            target,
            curve.Methods.ToDictionary(method => method, method => Size(whole, method, target, options.Runs)),
            curve
        );
    }

    // Sizes in equal ratios between each pair of rungs at which a method crosses the target.
    private static IEnumerable<int> NearCrossings(PowerPoint[] ladder, double target)
    {
        IEnumerable<int> crossings = ladder[0].Power.Keys.Select(method => Crossing(ladder, method, target));
        foreach (int i in crossings.Where(i => i > 0).Distinct())
        {
            double ratio = ladder[i].Value / ladder[i - 1].Value;
            for (int step = 1; step < StepsPerDoubling; step++)
                yield return (int)Math.Round(ladder[i - 1].Value * Math.Pow(ratio, (double)step / StepsPerDoubling));
        }
    }

    // The index from which power stays at or above the target, or −1. Chi-square can pass it by accident at a tiny n.
    private static int Crossing(PowerPoint[] points, string method, double target) =>
        Array.FindLastIndex(points, point => point.Power[method] < target) + 1 is var i && i < points.Length ? i : -1;

    // Probit power is close to linear in √n. A line through the points near the crossing averages out their noise.
    private static int? Size(PowerPoint[] points, string method, double target, int runs)
    {
        int crossing = Crossing(points, method, target);
        if (crossing <= 0)
            return crossing < 0 ? null : (int)points[0].Value;
        double Probit(double p) => StandardNormal.Quantile(Tails.FromLower(Math.Clamp(p, 0.5 / runs, 1 - 0.5 / runs)));
        PowerPoint[] near = Array.FindAll(points, point =>
            point.Value >= points[crossing - 1].Value / 1.25 && point.Value <= points[crossing].Value * 1.25
        );
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(
            Array.ConvertAll(near, point => Math.Sqrt(point.Value)),
            Array.ConvertAll(near, point => Probit(point.Power[method]))
        );
        double root = slope > 0 ? Math.Max(0, (Probit(target) - intercept) / slope) : Math.Sqrt(points[crossing].Value);
        return (int)Math.Clamp(Math.Ceiling(root * root), near[0].Value, near[^1].Value);
    }
}
