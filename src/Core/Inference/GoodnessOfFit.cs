using System.Numerics;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Inference;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Resampling;

namespace GofNotebooks;

/// <summary>Does this data fit that law?</summary>
public static class GoodnessOfFit
{
    /// <summary>Tests raw values against a law, estimating the parameters that it leaves open.</summary>
    /// <exception cref="InputException">The data, law or options cannot be used.</exception>
    public static GoodnessOfFitResult Test<T>(IEnumerable<T> values, Law law, GoodnessOfFitOptions? options = null)
        where T : INumberBase<T> => Test(Sample.Of(values), law, options);

    /// <summary>Tests any kind of data against a law, estimating the parameters that it leaves open.</summary>
    /// <exception cref="InputException">The data, law or options cannot be used.</exception>
    public static GoodnessOfFitResult Test(Sample data, Law law, GoodnessOfFitOptions? options = null)
    {
        options ??= new();
        return Test(FitSetting.Create(data, law, options), options.Start());
    }

    /// <summary>Tests several laws on the same data and ranks them. With none given, it tries the usual ones that suit the data.</summary>
    /// <exception cref="InputException">The data or options cannot be used, or none of the laws can be fitted.</exception>
    public static LawRanking Rank(Sample data, IEnumerable<Law>? laws = null, GoodnessOfFitOptions? options = null) =>
        Ranking.Run(data, laws?.ToArray(), options ?? new());

    internal static GoodnessOfFitResult Test(FitSetting setting, RunControl control)
    {
        GoodnessOfFitOptions options = setting.Options;
        var plan = new MethodPlan(
            setting.Family,
            options,
            MethodPlan.Objections(setting.Law, setting.Family),
            isOnGrid: setting.Grid is not null
        );

        if (plan.Verdict != VerdictSource.Omnibus || options.PValues == PValueMode.Simulation)
            options = options with { EndsEarly = false };
        FitProblem problem = setting.Load();
        if (options.DrawnFrom is not null)
            WeightedSource.CheckCovers(options.DrawnFrom.Specified, problem.Fitted, Term.DrawnFrom);
        bool isAsymptotic = options.PValues == PValueMode.Asymptotic;
        FitSetting? apart = setting.Rounded
            ?? (isAsymptotic ? new FitSetting(FineGrid.Of(setting.Data, setting.Law), setting.Law, options) : null);
        if (apart is null)
            return new GoodnessOfFitResult(Simulate(problem, setting, plan, options, control), setting, problem);

        // The verdict comes first, in case time runs out.
        (double, double) stage = control.Stage;
        control.Stage = RunControl.Part(stage, 0, 2);
        Replication omnibus = Bootstrap.OfOmnibus(
            apart.Load,
            MethodPlan.OfOmnibus(apart.Family, options, apart.Grid is not null),
            options,
            control
        );
        control.Stage = RunControl.Part(stage, 1, 2);
        if (omnibus.EndedEarly)
            options = options with { Replicates = omnibus.Count + omnibus.Failed };
        Outcome outcome = isAsymptotic
            ? LargeSample.Run(
                problem,
                LargeSample.Plan(plan, options),
                plan.Verdict,
                setting.Data.Size,
                "Only the omnibus test was simulated."
            )
            : Simulate(problem, setting, plan.WithoutOmnibus(), options, control);
        return new GoodnessOfFitResult(outcome.WithOmnibusOf(omnibus), setting, problem);
    }

    internal static Law Fit(Sample data, Law law)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (law.IsFullySpecified)
            return law;
        var setting = new FitSetting(data, law, new());
        FitChecks.Options(new Sample(data.Values, data.Counts, null, data.Bins), law, setting.Options);

        if (data.Censoring is not null)
            return Law.Snapshot(FitSetting.Create(data, law, setting.Options).Load().Fitted);
        var fitter = new ClassFitter(law.Prototype, data.Bins);
        bool fitted = data switch
        {
            { Bins: not null } => fitter.Fit(data.View),
            { Labels: not null } => false,
            { Counts: null, Weights: null } => fitter.Law.Fit(new FitData(data.Values)),
            _ => fitter.EstimateFromValues(data.View),
        };
        return fitted ? Law.Snapshot(fitter.Law) : throw FitChecks.Failure(setting);
    }

    private static Outcome Simulate(
        FitProblem problem,
        FitSetting setting,
        MethodPlan plan,
        GoodnessOfFitOptions options,
        RunControl control
    )
    {
        if (problem is not ContinuousFit raw)
            return Bootstrap.Run(problem, setting.Load, plan, options, control);
        if (options.PValues == PValueMode.Simulation || !SparseFit.Suits(raw.Fitted, (int)setting.Data.Size, options.Rate, plan))
            return Bootstrap.Run(raw, raw.Twin, plan, options, control);
        return Bootstrap.Run(raw, new Replicator(null, raw.SparseTwin), plan, options, control) with { IsSparse = true };
    }
}
