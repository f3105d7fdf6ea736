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
        int[][] serving = Array.ConvertAll(studies, study =>
            Enumerable.Range(0, methods.Length).Where(i => Covers([methods[i]], study)).ToArray()
        );
        int[]? FirstUnserved(int[] set) => Array.Find(serving, candidates => !candidates.Intersect(set).Any());

        // Grow sets by a method that serves the first study not yet covered; every smallest cover arises this way.
        int[][] sets =
        [
            [],
        ];
        while (sets.All(set => FirstUnserved(set) is not null))
        {
            IEnumerable<int[]> grown = sets.SelectMany(set => FirstUnserved(set)!.Select(i => set.Append(i).Order().ToArray()));
            sets = [.. grown.DistinctBy(Key)];
        }
        return
        [
            .. sets.Where(set => FirstUnserved(set) is null)
                .OrderBy(Key, StringComparer.Ordinal)
                .Select(set => Array.ConvertAll(set, i => methods[i]))
                .OrderByDescending(set => studies.Sum(study => set.Max(study.Curve.MeanPower))),
        ];
    }

    // Among equally powerful sets, the one whose last method is listed earliest comes first.
    private static string Key(int[] set) => string.Concat(set.OrderDescending().Select(i => (char)('A' + i)));
}
