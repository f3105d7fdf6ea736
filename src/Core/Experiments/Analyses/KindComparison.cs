using MathNet.Numerics.Statistics;

namespace GofNotebooks;

/// <summary>Power on continuous data against power on the same data in bins, over the goodness-of-fit studies.</summary>
public sealed class KindComparison : IResult
{
    /// <summary>Each continuous method, its discrete twin, and the correlation that the paper reports.</summary>
    internal static readonly (string Continuous, string Discrete, double Paper)[] Twins =
    [
        ("KS", "KS", 0.86),
        ("Kuiper", "Kuiper", 0.90),
        ("CvM", "CvM", 0.95),
        ("AD", "AD", 0.95),
        ("Watson", "Watson", 0.83),
        ("Wassp1", "Wassp1", 0.95),
        ("ES-l-P", "l-P", 0.96),
        ("ES-s-P", "s-P", 0.94),
    ];

    internal KindComparison(StudyResults results)
    {
        Results = results;
        StudyResult[][] pairs =
        [
            .. results
                .Studies.Where(r => !r.Study.IsTwoSample)
                .OrderBy(r => r.Study.IsDiscrete)
                .GroupBy(r => r.Study.Id)
                .Select(group => group.ToArray())
                .Where(pair => pair is [{ Study.IsDiscrete: false }, { Study.IsDiscrete: true }]),
        ];
        if (pairs.Length < 3)
            throw new InputException(
                "Comparing continuous with discrete data needs at least three goodness-of-fit studies, each in both kinds."
            );
        Powers = Twins
            .Where(twin => pairs[0][0].Singles.Contains(twin.Continuous) && pairs[0][1].Singles.Contains(twin.Discrete))
            .ToDictionary(
                twin => twin.Continuous,
                twin =>
                    Array.ConvertAll(pairs, pair =>
                        (pair[0].Curve.MeanPower(twin.Continuous), pair[1].Curve.MeanPower(twin.Discrete))
                    )
            );
    }

    /// <summary>The correlation over the studies, by the continuous method's name.</summary>
    public IReadOnlyDictionary<string, double> Correlations =>
        Powers.ToDictionary(
            pair => pair.Key,
            pair => Correlation.Pearson(pair.Value.Select(p => p.Continuous), pair.Value.Select(p => p.Discrete))
        );

    internal StudyResults Results { get; }

    internal Dictionary<string, (double Continuous, double Discrete)[]> Powers { get; }
}
