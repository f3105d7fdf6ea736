namespace GofNotebooks;

/// <summary>The smallest sets of methods that come near the best power in every study.</summary>
public sealed class BestSelection : IResult
{
    internal BestSelection(StudyResults results, double share)
    {
        if (!(share > 0 && share <= 1))
            throw new InputException($"The share of the best power must be above 0 and at most 1, not {Text.Exact(share)}.");
        Results = results;
        Share = share;
        Sets = results.ByProblem.ToDictionary(problem => problem.Key.Description, problem => Smallest([.. problem]));
    }

    /// <summary>For each kind of problem, every smallest set, the most powerful on average first.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<IReadOnlyList<string>>> Sets { get; }

    internal StudyResults Results { get; }

    internal double Share { get; }

    /// <summary>Whether one of the methods has the required share of the study's best power.</summary>
    internal bool Covers(IEnumerable<string> methods, StudyResult study) =>
        methods.Intersect(study.Singles).Any(method => study.Curve.MeanPower(method) >= Share * study.BestSingle);

    private IReadOnlyList<IReadOnlyList<string>> Smallest(StudyResult[] studies)
    {
        string[] methods = [.. studies[0].Singles];
        Limits.Check(methods.Length, 1, 30, "The number of methods to select from");
        int[] good = Array.ConvertAll(studies, study => methods.Index().Sum(m => Covers([m.Item], study) ? 1 << m.Index : 0));

        // Grow sets by a method that serves the first study not yet covered; every smallest cover arises this way.
        HashSet<int> sets = [0];
        while (!sets.Any(set => good.All(g => (g & set) != 0)))
            sets =
            [
                .. from set in sets let needed = good.First(g => (g & set) == 0) from i in Members(needed) select set | (1 << i),
            ];
        return
        [
            .. sets.Where(set => good.All(g => (g & set) != 0))
                .Order()
                .Select(set => Members(set).Select(i => methods[i]).ToArray())
                .OrderByDescending(set => studies.Sum(study => set.Max(study.Curve.MeanPower))),
        ];
    }

    private static IEnumerable<int> Members(int set) => Enumerable.Range(0, 30).Where(i => ((set >> i) & 1) == 1);
}
