using GofNotebooks.Experiments;
using GofNotebooks.Experiments.Studies;
using GofNotebooks.Methods;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Resampling.Tables;

namespace GofNotebooks;

/// <summary>The null distribution of the smallest of several p-values: why it cannot be read as a p-value itself.</summary>
public sealed class SmallestPValues : IResult
{
    private readonly double[][] _sorted;

    private SmallestPValues(
        IReadOnlyList<string>[] sets,
        double[][] sorted,
        int size,
        PowerOptions options,
        IReadOnlyList<string> notes
    )
    {
        Sets = sets;
        _sorted = sorted;
        Size = size;
        Options = options;
        Notes = notes;
    }

    /// <summary>The sets of methods.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Sets { get; }

    internal int Size { get; }

    internal int Runs => _sorted[0].Length;

    internal PowerOptions Options { get; }

    internal IReadOnlyList<string> Notes { get; }

    /// <summary>The chance that the smallest p-value of a set is at most p when the null hypothesis is true.</summary>
    public double Cdf(int set, double p) => (double)Sorted.CountAtMost(_sorted[set], p) / Runs;

    internal static SmallestPValues Run(IReadOnlyList<string>[] sets, int size, PowerOptions options)
    {
        if (sets.Length == 0 || sets.Any(set => set.Count == 0))
            throw new InputException("Give at least one set of methods, each with at least one method.");
        Design design = Experiment.GoodnessOfFit(StudyTerms.U, StudyTerms.U, size).Design;
        MethodPlan plan = design.Plan(options with { Combine = [.. sets.SelectMany(set => set)] });
        RunControl control = options.Start();
        int count = Math.Max(options.Runs, options.Replicates);
        ScoreTable nulls = PowerEngine.SimulateNull(design, plan, Trial.Factory(design, options), count, options.Seed, control);
        var ranks = new CriticalValues(nulls, plan);

        double PValue(Method method, int row)
        {
            int column = plan.ColumnOf(method);
            return plan.HasOwnPValue(method)
                ? Math.Exp(-nulls.Scores(column)[row])
                : (double)ranks.Rank(column, row) / nulls.Count;
        }
        double[][] sorted = Array.ConvertAll(sets, set =>
        {
            Method[] methods = design.Plan(options with { Combine = set }).Combined;
            return Enumerable.Range(0, nulls.Count).Select(row => methods.Min(method => PValue(method, row))).Order().ToArray();
        });
        return new(
            sets,
            sorted,
            size,
            options,
            nulls.Count < count && control.ShouldStop ? [$"{control.StopReason} after {Text.Count(nulls.Count, "run")}."] : []
        );
    }
}
