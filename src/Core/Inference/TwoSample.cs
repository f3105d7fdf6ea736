using System.Numerics;
using GofNotebooks.Inference;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;

namespace GofNotebooks;

/// <summary>Do these two samples come from the same law?</summary>
public static class TwoSample
{
    // Past this many label moves, `auto` prefers limiting laws to permutation.
    private const double MostPermutationWork = 2e9;

    // A tie that holds this share of the smaller sample moves a limiting p-value by a few hundredths of itself.
    private const double NegligibleTie = 2e-4;

    /// <summary>Compares two sets of raw values.</summary>
    /// <exception cref="InputException">The data or options cannot be used.</exception>
    public static TwoSampleResult Test<TX, TY>(IEnumerable<TX> x, IEnumerable<TY> y, TwoSampleOptions? options = null)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY> => Test(Named("x", () => Sample.Of(x)), Named("y", () => Sample.Of(y)), options);

    /// <summary>Compares two samples of any kind.</summary>
    /// <exception cref="InputException">The data or options cannot be used.</exception>
    public static TwoSampleResult Test(Sample x, Sample y, TwoSampleOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        if (x.Censoring is not null || y.Censoring is not null)
            throw new InputException("Two samples cannot be compared if they are censored. Test each against a distribution.");
        options ??= new();
        RunControl control = options.Start();
        List<string> notes =
        [
            .. new[]
            {
                DataNotes.Correlated(x, "the first sample"),
                DataNotes.Correlated(y, "the second sample"),
            }.OfType<string>(),
        ];
        (x, y) = Aligned(x, y, options);
        var family = new MethodFamily(IsTwoSample: true, KindOf(x, y, options), x.Weights is not null || y.Weights is not null);
        if (family.IsWeighted && (options.NullGenerator is not null || options.PValues == PValueMode.Asymptotic))
            throw new InputException(
                $"Weighted samples cannot be used with {(options.NullGenerator is null ? Term.Asymptotic : "NullGenerator")}."
            );
        if (options.NullGenerator is not null && options.PValues == PValueMode.Asymptotic)
            throw new InputException($"NullGenerator simulates the null hypothesis, which contradicts {Term.Asymptotic}.");

        // A generator is needed where the samples are not exchangeable, and there the chi-square law does not hold either.
        var plan = new MethodPlan(family, options, simulateAll: options.NullGenerator is not null);
        notes.AddRange(
            new[] { DataNotes.FewEffective(x), DataNotes.FewEffective(y), DataNotes.CrowdedBin(x, y) }.OfType<string>()
        );
        if (x.Labels is [string only])
        {
            // One category leaves chi-square no degree of freedom, and the samples no way to differ.
            notes.Add($"Every value of both samples is '{only}', so they cannot differ.");
            MethodResult[] methods = Array.ConvertAll(plan.Shown, method => new MethodResult(method)
            {
                Reason = "there is only one category",
            });
            var same = new Outcome(methods, new CombinedResult(1, 0, PValueSource.Exact, []), plan.Verdict) { Replicates = 1 };
            return new TwoSampleResult(same, default, family, options, x, y, notes);
        }
        if (family.IsWeighted)
        {
            Problem Weighted() => Loaded(new WeightedPair(family.Kind, options.ChiSquareRules), x, y);
            Problem weighted = Weighted();
            return new(
                Bootstrap.Run(weighted, Weighted, plan, options, control),
                weighted.LargestGap(),
                family,
                options,
                x,
                y,
                notes
            );
        }
        (Outcome outcome, Problem problem) = ByLimitLaws(x, y, plan, options, control, notes)
            ?? ByPermutation(x, y, plan, options, control);
        return new TwoSampleResult(outcome, problem.LargestGap(), family, options, x, y, notes);
    }

    /// <summary>Makes a sample, and says which one it was if it is refused.</summary>
    internal static Sample Named(string name, Func<Sample> make)
    {
        try
        {
            return make();
        }
        catch (InputException e)
        {
            throw new InputException($"In {name}: {e.Message}", e);
        }
    }

    private static DataKind KindOf(Sample x, Sample y, TwoSampleOptions options)
    {
        if (x.Labels is not null)
            return DataKind.Unordered;
        bool discrete = options.Discrete || x.Counts is not null || y.Counts is not null || x.Bins is not null;
        return discrete ? DataKind.Discrete : DataKind.Continuous;
    }

    private static (Outcome, Problem) ByPermutation(
        Sample x,
        Sample y,
        MethodPlan plan,
        TwoSampleOptions options,
        RunControl control
    )
    {
        double count = options.NullGenerator is null
            ? Labels.Ways(x.Size + y.Size, x.Size, options.Replicates)
            : double.PositiveInfinity;
        int? ways = double.IsFinite(count) ? (int)count : null;
        Func<Random, (Sample, Sample)>? generator = options.NullGenerator is not { } given
            ? null
            : random =>
            {
                (Sample a, Sample b) = given(random);
                return Aligned(a, b, options);
            };
        Problem Create()
        {
            var permutation = new Permutation(plan.Family.Kind, options.ChiSquareRules, generator);
            if (ways is not null)
                permutation.EnumerateAll(ways.Value);
            return Loaded(permutation, x, y);
        }
        Problem problem = Create();
        return (Bootstrap.Run(problem, Create, plan, options, control, ways), problem);
    }

    // Null if limiting laws are not wanted, or do not hold.
    private static (Outcome, Problem)? ByLimitLaws(
        Sample x,
        Sample y,
        MethodPlan usual,
        TwoSampleOptions options,
        RunControl control,
        List<string> notes
    )
    {
        // `auto` does not switch if one sample is small, or if that would drop a method that was asked for by name.
        double smaller = Math.Min(x.Size, y.Size);
        bool dropsMethods = usual.Combined.Any(m =>
            LargeSample.Unavailable(m) is not null && (!usual.CombinesByDefault || usual.Customs.Contains(m))
        );
        bool asked = options.PValues == PValueMode.Asymptotic;
        bool tooLarge =
            options is { PValues: PValueMode.Auto, NullGenerator: null }
            && (x.Size + y.Size) * options.Replicates > MostPermutationWork;
        if (!asked && !(tooLarge && smaller >= 1000 && !dropsMethods))
            return null;

        if (usual.Family.Kind == DataKind.Continuous)
        {
            MethodPlan plan = LargeSample.Plan(usual, options);
            var problem = new Permutation(plan.Family.Kind, options.ChiSquareRules);
            Loaded(problem, x, y);
            string why = asked
                ? "Only the omnibus test was permuted."
                : $"The samples are too large to permute quickly (see {Term.PValues}), except as counts for the omnibus test.";
            if (problem.Pool.LargestTie() <= Math.Max(1, NegligibleTie * smaller))
            {
                Outcome outcome = LargeSample.Run(problem, plan, usual.Verdict, x.Size * y.Size / (x.Size + y.Size), why);
                (Sample gridX, Sample gridY) = FineGrid.Of(problem.Pool);
                Problem OnGrid() => Loaded(new Permutation(DataKind.Discrete, options.ChiSquareRules), gridX, gridY);
                MethodPlan omnibus = MethodPlan.OfOmnibus(usual.Family with { Kind = DataKind.Discrete }, options);
                return (outcome.WithOmnibusOf(Bootstrap.OfOmnibus(OnGrid, omnibus, options, control)), problem);
            }
        }
        if (asked)
            notes.Add("Large-sample distributions assume no ties, so this tied data was permuted as counts instead.");
        return null;
    }

    private static Problem Loaded(Problem problem, Sample x, Sample y) =>
        problem.Load(x.View, y.View)
            ? problem
            : throw new InputException("Each sample needs at least one observation with a positive weight.");

    // Both samples on the same bins or categories.
    private static (Sample X, Sample Y) Aligned(Sample x, Sample y, TwoSampleOptions options)
    {
        if (x.Labels is null != y.Labels is null || x.Bins is null != y.Bins is null)
            throw new InputException("Both samples must be of the same kind: values, histograms or labelled categories.");
        if (x.Bins is not null && !x.Bins.SameAs(y.Bins!))
            throw new InputException("The two histograms must have the same bins.");
        if (options.Bins is not null && (x.Bins is not null || x.Labels is not null))
            throw new InputException($"{Term.Bins} is for raw values, but this data is grouped already.");
        if (x.Labels is not null)
            return Categories.Match(x, y);
        if (options.Bins is not { } count)
            return (x, y);
        Bins bins = Bins.EqualWidth(
            Math.Min(x.Values[0], y.Values[0]),
            Math.Max(x.Values[^1], y.Values[^1]),
            count,
            false,
            false
        );
        return (bins.Group(x), bins.Group(y));
    }
}
