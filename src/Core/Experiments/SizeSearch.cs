using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Experiments;

/// <summary>Doubles n until every method reaches the target, then fills in around each method's crossing.</summary>
internal sealed class SizeSearch
{
    private const int Smallest = 5;
    private const int StepsPerDoubling = 4;

    private readonly Func<int, Experiment> _experiment;
    private readonly double _target;
    private readonly PowerOptions _options;
    private readonly RunControl _control;
    private readonly PowerEngine _engine;
    private readonly SortedDictionary<int, PowerPoint> _points = [];
    private readonly List<PowerPoint> _ladder = [];
    private Dictionary<int, PowerPoint?>? _delivered;
    private bool _isStopped;
    private double _progress;

    private SizeSearch(Func<int, Experiment> experiment, double target, PowerOptions options)
    {
        _experiment = experiment;
        _target = target;
        _options = options;
        _control = options.Start();
        _engine = new PowerEngine(options, _control);
    }

    public static SampleSizeResult Run(Func<int, Experiment> experiment, double target, PowerOptions options)
    {
        options.Check();
        Limits.Check(options.MaxSize, 2 * Smallest, Limits.SimulatedSize, Term.MaxSize);
        if (!(target > options.Alpha && target < 1))
            throw new InputException(
                $"{Term.Target} must lie between {Term.Alpha} ({Text.Exact(options.Alpha)}) and 1, not {Text.Exact(target)}. For 80% write 0.8."
            );
        return new SizeSearch(experiment, target, options).Run();
    }

    private SampleSizeResult Run()
    {
        int first = Math.Max(Smallest, (_experiment(_options.MaxSize).Design.Null?.Prototype.FreeCount ?? 0) + 2);
        if (_control.IsDeferred)
            _delivered = EverySize(first).ToDictionary(n => n, n => _engine.Point(_experiment(n).Design, n, branch: n));
        _ladder.Add(Try(first, upTo: 0) ?? throw new NothingDeliveredException());

        // The omnibus test is searched for last, so that the sizes tried for its sake move no other method's answer.
        ILookup<bool, string> isOmnibus = _ladder[0].Power.Keys.ToLookup(method => method == MethodPlan.OmnibusName);
        Dictionary<string, int?> sizes = Search([.. isOmnibus[false]], upTo: 0.9)
            .Concat(Search([.. isOmnibus[true]], upTo: 1))
            .ToDictionary();

        string description = _experiment(first).Design.Describe(withSizes: false);
        PowerCurve curve = _engine.Finish([.. _points.Values], "n", description, _isStopped, Text.Count(_points.Count, "size"));
        _control.Stage = (1, 1);
        _control.Report(1);
        return new SampleSizeResult(_target, curve.Methods.ToDictionary(method => method, method => sizes[method]), curve);
    }

    // The work is about proportional to n, and the doubling is taken to be a third of it.
    private Dictionary<string, int?> Search(string[] methods, double upTo)
    {
        while (_ladder[^1].Value < _options.MaxSize && methods.Any(method => _ladder[^1].Power[method] < _target) && MayGoOn())
        {
            int n = Math.Min(2 * (int)_ladder[^1].Value, _options.MaxSize);
            if (Try(n, upTo: n / 3.0 / _options.MaxSize) is { } rung)
                _ladder.Add(rung);
        }

        int[] finer = [.. NearCrossings([.. _ladder], methods, _target).Except(_points.Keys).Order()];
        double left = finer.Sum(n => (double)n);
        foreach (int n in finer.TakeWhile(_ => MayGoOn()))
        {
            Try(n, double.Lerp(_progress, upTo, n / left));
            left -= n;
        }

        PowerPoint[] whole = [.. _points.Values.Where(point => point.Attempted == _options.Runs)];
        return methods.ToDictionary(method => method, method => Size(whole, method, _target, _options.Runs));
    }

    private bool MayGoOn()
    {
        _isStopped |= _control.ShouldStop;
        return !_isStopped;
    }

    // Tasks cannot wait for each other's results, so they do every size that the search might ask for.
    private SortedSet<int> EverySize(int first)
    {
        SortedSet<int> sizes = [first];
        for (int rung = first; rung < _options.MaxSize; rung *= 2)
        {
            int next = Math.Min(2 * rung, _options.MaxSize);
            sizes.UnionWith([.. Between(rung, next), next]);
        }
        return sizes;
    }

    private PowerPoint? Try(int n, double upTo)
    {
        _control.Stage = (_progress, Math.Max(_progress, upTo));
        _progress = _control.Stage.To;
        PowerPoint? point = _delivered is null ? _engine.Point(_experiment(n).Design, n, branch: n) : _delivered[n];
        if (point is null)
            _isStopped = true;
        else
            _points[n] = point;
        return point;
    }

    // Sizes in equal ratios between each pair of rungs at which a method crosses the target.
    private static IEnumerable<int> NearCrossings(PowerPoint[] ladder, IEnumerable<string> methods, double target)
    {
        IEnumerable<int> crossings = methods.Select(method => Crossing(ladder, method, target));
        return crossings.Where(i => i > 0).Distinct().SelectMany(i => Between(ladder[i - 1].Value, ladder[i].Value));
    }

    private static IEnumerable<int> Between(double from, double to) =>
        Enumerable
            .Range(1, StepsPerDoubling - 1)
            .Select(step => (int)Math.Round(from * Math.Pow(to / from, (double)step / StepsPerDoubling)));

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
