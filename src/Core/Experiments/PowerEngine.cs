using GofNotebooks.Methods;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Resampling.Tables;

namespace GofNotebooks.Experiments;

/// <summary>
/// Estimates power point by point. Where the null distribution is fixed, one null sample serves every point. Otherwise each
/// run adds one replicate of its own data to the point's null sample: the warp-speed method of Giacomini, Politis and White.
/// </summary>
internal sealed class PowerEngine(PowerOptions options, RunControl control)
{
    private const long NullBranch = -2;
    private const long RankBranch = -3;
    private const int MostRankReplicates = 200_000;

    private Design? _nullDesign;
    private CriticalValues? _fixedNull;
    private (int N, int M, OmnibusThreshold Threshold)? _rankNull;
    private MethodPlan? _firstPlan;
    private bool _hasAlternative;
    private bool _hasTwoSamples;

    /// <summary>Selects random streams independent of those of other curves with the same seed.</summary>
    public long Stream { get; init; }

    private long Seed => RandomStream.Branch(options.Seed, Stream);

    /// <summary>The points in order, as far as time allows. Null if tasks do the work and have delivered none.</summary>
    public PowerCurve? Curve(Func<double, Experiment> experiment, double[] values, string parameter, string? description = null)
    {
        Limits.Check(values.Length, 1, Limits.GridPoints, "The number of points");
        // Every point is declared before any is run, so that a bad one is refused at once.
        Design[] designs = Array.ConvertAll(values, value => At(experiment, value, parameter));
        (double, double) stage = control.Stage;
        List<PowerPoint> points = [];
        for (int i = 0; i < values.Length && (i == 0 || !control.ShouldStop); i++)
        {
            control.Stage = RunControl.Part(stage, i, values.Length);
            if (Point(designs[i], values[i], branch: i) is { } point)
                points.Add(point);
        }
        if (points.Count == 0)
            return null;
        string words = description ?? (values.Length == 1 ? $"{designs[0]}" : $"From {designs[0]} to {designs[^1]}");
        return Finish(
            points,
            parameter,
            words,
            isPartial: points.Count < values.Length,
            $"{points.Count} of {values.Length} points"
        );
    }

    public PowerCurve Finish(List<PowerPoint> points, string parameter, string description, bool isPartial, string progress)
    {
        control.ThrowIfCancelled();
        MethodPlan plan = _firstPlan!;
        int fewest = points.Min(point => point.Attempted);
        long failed = points.Sum(point => (long)point.Figures.Failed);
        int smallestNull = points.Min(point => point.Figures.NullCount ?? int.MaxValue);
        List<string> notes = [];
        isPartial |= fewest < options.Runs;
        if (isPartial)
            notes.Add(
                $"{control.StopReason} after {progress}{(fewest < options.Runs ? $", the last with {Text.Count(fewest, "run")}" : "")}."
            );
        if (failed > 0)
            notes.Add(
                $"In {Text.Count(failed)} of {Text.Count(points.Sum(point => (long)point.Attempted))} runs the data could not be fitted or evaluated. Power is the share of the others."
            );
        if (options.Alpha * (smallestNull + 1.0) < 10 && !isPartial)
            notes.Add(
                $"A null sample of {Text.Count(smallestNull)} is too small to place the {Text.Percent(options.Alpha)} level well. Raise {Term.Runs}."
            );
        foreach (IGrouping<string?, Method> group in plan.Shown.GroupBy(plan.Unavailable).Where(group => group.Key is not null))
            notes.Add($"{Text.List(group.Select(method => method.Name))} left out: {group.Key}.");
        return new PowerCurve(
            parameter,
            description,
            points,
            [.. plan.Combined.Select(method => method.Name)],
            options,
            isPartial,
            notes
        )
        {
            Verdict = plan.Verdict,
            IsNullTrue = !_hasAlternative,
            HasTwoSamples = _hasTwoSamples,
            Overall = plan.Omnibus.Length > 0 ? [MethodPlan.OmnibusName, MethodPlan.CombinedName] : [MethodPlan.CombinedName],
        };
    }

    public static Design At(Func<double, Experiment> experiment, double value, string parameter)
    {
        try
        {
            return experiment(value).Design;
        }
        catch (InputException e)
        {
            throw new InputException($"At {parameter} = {Text.Number(value)}: {e.Message}", e);
        }
    }

    /// <summary>Null if tasks do the work and have not delivered it.</summary>
    public PowerPoint? Point(Design design, double value, long branch)
    {
        MethodPlan plan = options.OmitCombined ? design.Plan(options).WithoutOmnibus() : design.Plan(options);
        if ((_firstPlan ??= plan).Battery != plan.Battery)
            throw new InputException("Every point of a curve must be the same kind of test on the same kind of data.");
        _hasAlternative |= !design.IsNullTrue;
        _hasTwoSamples = design.Y is not null;
        if (plan.Combined.Length == 0)
            throw new InputException($"None of the methods to be combined applies: {plan.Unavailable(plan.Shown[0])}.");

        // The first of the designs that share a null sample makes it, whichever of their points this process does.
        bool hasFixedNull = !options.OmitCombined && design.HasFixedNull(plan);
        if (hasFixedNull && (_nullDesign is null || !design.HasSameNullAs(_nullDesign)))
        {
            _nullDesign = design;
            _fixedNull = null;
        }
        PointFigures Work() => Simulate(design, plan, hasFixedNull ? FixedNull(plan) : null, value, branch);
        PointFigures? figures = control.Whole(Work);
        return figures is null ? null : new PowerPoint(figures);
    }

    private PointFigures Simulate(Design design, MethodPlan plan, CriticalValues? critical, double value, long branch)
    {
        Func<Trial> newTrial = Trial.Factory(design, options);
        ScoreTable runs = new(plan.ObservedWidth, options.Runs);
        ScoreTable? nulls = options.OmitCombined || critical is not null ? null : new(plan.ReplicatedWidth, options.Runs);
        int attempted = ReplicateLoop.Run(options.Runs, RandomStream.Branch(Seed, branch), control, () =>
        {
            Trial trial = newTrial();
            var observed = new double[plan.ObservedWidth];
            var replicate = new double[plan.ReplicatedWidth];
            return [MethodImpl(Simd.Hot)]
            (index, random) =>
            {
                if (!trial.Load(random))
                    return;
                plan.Score(trial.Worker.Observe(), observed);
                runs.Write(index, observed);
                if (nulls is null || trial.Worker.Replicate(index, random) is not { } data)
                    return;
                plan.Score(data, replicate);
                nulls.Write(index, replicate);
            };
        });
        runs.Close(attempted);
        nulls?.Close(attempted);

        if (runs.Count == 0 || nulls?.Count == 0)
            throw Unfittable(design, newTrial());
        critical ??= nulls is null ? null : new CriticalValues(nulls, plan);

        OmnibusThreshold? omnibus = plan.Omnibus.Length == 0 ? null : RankNull(design, critical!.Count) ?? critical.Omnibus;
        return Summarise(plan, runs, critical, omnibus, value, attempted) with
        {
            Failed = attempted - Math.Min(runs.Count, nulls?.Count ?? attempted),
            NullCount = critical?.Count,
        };
    }

    /// <summary>The null sample of a design whose null distribution does not depend on the data.</summary>
    public static ScoreTable SimulateNull(
        Design design,
        MethodPlan plan,
        Func<Trial> newTrial,
        int count,
        long seed,
        RunControl control
    )
    {
        var nulls = new ScoreTable(plan.ReplicatedWidth, count);
        nulls.Close(ReplicateLoop.Run(count, RandomStream.Branch(seed, NullBranch), control, () =>
            {
                // Any data set will do to load the worker, provided that every worker takes the same.
                Trial trial = newTrial();
                if (!Enumerable.Range(0, 100).Any(attempt => trial.Load(new RandomStream(seed, attempt))))
                    throw Unfittable(design, trial);
                trial.Worker.PrepareToRepeat();
                return Replicator.Body(trial.Worker, plan, nulls);
            }));
        return nulls.Count > 0 ? nulls : throw Unfittable(design, newTrial());
    }

    private static InputException Unfittable(Design design, Trial trial)
    {
        trial.Load(new RandomStream());
        string advice = trial.Refusal ?? "Check that the data lies in the null distribution's range.";
        return new($"No simulated data set could be fitted and evaluated: {design}. {advice}");
    }

    private CriticalValues FixedNull(MethodPlan plan)
    {
        if (_fixedNull is null)
        {
            int count = Math.Max(options.Replicates, options.Runs);
            (double from, double to) = control.Stage;
            double split = double.Lerp(from, to, (double)count / (count + options.Runs));
            control.Stage = (from, split);
            _fixedNull = new CriticalValues(
                SimulateNull(_nullDesign!, plan, Trial.Factory(_nullDesign!, options), count, Seed, control),
                plan
            );
            control.Stage = (split, to);
        }
        return _fixedNull;
    }

    // Null if the design has none, or there is no time for one larger than the point's own.
    private OmnibusThreshold? RankNull(Design design, int own)
    {
        int count = (int)Math.Min(10L * options.Runs, MostRankReplicates);
        if (!design.IsUntiedPair || count <= own)
            return null;
        if (_rankNull is not { } known || known.N != design.X.Size || known.M != design.Y!.Size)
        {
            if (control.ShouldStop)
                return null;
            control.Stage = (control.Stage.To, control.Stage.To);
            known = (
                design.X.Size,
                design.Y!.Size,
                OmnibusThreshold.OfRanks(design, options, count, RandomStream.Branch(Seed, RankBranch), control)
            );
            _rankNull = known;
        }
        return known.Threshold.Count > own ? known.Threshold : null;
    }

    private PointFigures Summarise(
        MethodPlan plan,
        ScoreTable runs,
        CriticalValues? critical,
        OmnibusThreshold? omnibus,
        double value,
        int attempted
    )
    {
        Dictionary<string, double> power = [];
        Dictionary<string, double> error = [];
        double alpha = options.Alpha;

        void Add(string name, Func<double, double> powerAt, int? nullCount)
        {
            // A critical value from a finite null sample is itself uncertain: its true level is α ± wobble.
            double wobble = nullCount is { } count ? Outcome.StandardError(alpha, count) : 0;
            double share = powerAt(alpha);
            power[name] = share;
            double fromNull = wobble > 0 ? (powerAt(alpha + wobble) - powerAt(alpha - wobble)) / 2 : 0;
            error[name] = double.Hypot(Outcome.StandardError(share, runs.Count), fromNull);
        }

        foreach (Method method in plan.Shown.Where(method => plan.Unavailable(method) is null))
        {
            if (plan.HasOwnPValue(method))
                Add(
                    method.Name,
                    level => (double)runs.Column(plan.ColumnOf(method)).CountAtLeast(-Math.Log(level)) / runs.Count,
                    nullCount: null
                );
            else
                Add(method.Name, level => critical!.Power(method, runs, level), critical!.Count);
        }
        if (omnibus is not null)
            Add(MethodPlan.OmnibusName, omnibus.Power(runs), omnibus.Count);
        if (critical is not null)
            Add(MethodPlan.CombinedName, level => critical.CombinedPower(runs, level), critical.Count);
        return new PointFigures(value, runs.Count, attempted, power, error);
    }
}
