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
        var plan = new MethodPlan(setting.Family, options, MethodPlan.Objections(setting.Law, setting.Family));

        FitProblem problem = setting.Load();
        if (options.DrawnFrom is not null)
            WeightedSource.CheckCovers(options.DrawnFrom.Specified, problem.Fitted, Term.DrawnFrom);
        Outcome outcome =
            options.PValues == PValueMode.Asymptotic
                ? ByLimitLaws(problem, setting, plan, control)
                : Bootstrap.Run(problem, setting.Load, plan, options, control);
        return new GoodnessOfFitResult(outcome, setting, problem, plan.Family);
    }

    internal static Law Fit(Sample data, Law law)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (law.IsFullySpecified)
            return law;
        var setting = new FitSetting(data, law, new());
        FitChecks.Options(new Sample(data.Values, data.Counts, null, data.Bins), law, setting.Options);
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

    private static Outcome ByLimitLaws(FitProblem problem, FitSetting setting, MethodPlan usual, RunControl control)
    {
        GoodnessOfFitOptions options = setting.Options;
        Outcome outcome = LargeSample.Run(
            problem,
            LargeSample.Plan(usual, options),
            usual.Verdict,
            setting.Data.Size,
            "Only the omnibus test was simulated."
        );
        var grid = new FitSetting(FineGrid.Of(setting.Data, setting.Law), setting.Law, options);
        return outcome.WithOmnibusOf(grid.Load, grid.Family, options, control);
    }
}
