using GofNotebooks.Methods;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Views.Charts;

/// <summary>The figures of the analyses across case studies.</summary>
internal static class AnalysisCharts
{
    private static Series Diagonal(string name) => new(name, Style.Line, [0, 1], [0, 1], Pen.Guide);

    public static Chart Of(KindComparison kinds) =>
        new(
            "Each point is one method in one study",
            "Power on continuous data",
            "Power on binned data",
            [
                .. kinds.Powers.Select(m => new Series(
                    m.Key,
                    Style.Points,
                    [.. m.Value.Select(p => p.Continuous)],
                    [.. m.Value.Select(p => p.Discrete)],
                    PowerCharts.PenOf(m.Key)
                )),
                Diagonal("Equal"),
            ]
        )
        {
            IsWide = true,
            PercentX = true,
            PercentY = true,
        };

    public static Chart Of(CombinedComparison comparison)
    {
        Series Losses(string method)
        {
            double[] sorted =
            [
                .. comparison.Results.Studies.Select(r => 100 * (r.BestSingle - r.Curve.MeanPower(method))).Order(),
            ];
            return new Series(method, Style.Line, [.. sorted.Select((_, i) => i + 1.0)], sorted, PowerCharts.PenOf(method));
        }
        return new Chart(
            "Power lost against the best single method",
            "Studies, from the smallest loss to the largest",
            "Points of power",
            [.. CombinedComparison.Rivals.Select(Losses)]
        );
    }

    public static Chart Of(SmallestPValues smallest)
    {
        double[] p = Bins.EqualEdges(0, 1, 100);
        IEnumerable<Series> independent = smallest
            .Sets.Select(set => set.Count)
            .Distinct()
            .Select(k => new Series(
                $"{k} independent tests",
                Style.Line,
                p,
                Array.ConvertAll(p, x => 1 - Math.Pow(1 - x, k)),
                Pen.Guide with
                {
                    Pattern = 2,
                }
            ));
        IEnumerable<Series> sets = smallest.Sets.Select(
            (set, i) =>
                new Series(
                    string.Join(", ", set),
                    Style.Line,
                    p,
                    Array.ConvertAll(p, x => smallest.Cdf(i, x)),
                    Pen.Number(i) with
                    {
                        Width = 2.5,
                    }
                )
        );
        return new Chart(
            "Distribution of the smallest p-value",
            "p",
            "Share at or below p",
            [.. independent, .. sets, Diagonal("Identical tests")]
        )
        {
            IsWide = true,
            PercentY = true,
        };
    }

    public static Chart BestCounts(ClassCountResults classes)
    {
        KeyValuePair<int, int>[] tally = [.. classes.Power.Keys.CountBy(classes.Best).OrderBy(count => count.Key)];
        return new Chart(
            "How often each number of classes is best",
            "Classes",
            "Studies",
            new Series(
                "Studies",
                Style.Bars,
                [.. tally.Select(t => (double)t.Key)],
                [.. tally.Select(t => (double)t.Value)],
                Pen.Number(0)
            )
        );
    }

    public static Chart Of(ClassCountResults classes, IGrouping<Battery, CaseStudy> problem) =>
        new(
            Documents.Capital(problem.Key.Description),
            "Classes",
            "Power",
            [
                .. problem.Select(
                    (study, i) =>
                        new Series(
                            StudyView.ShortId(study),
                            Style.Line,
                            [.. classes.Power[study].Keys.Select(k => (double)k)],
                            [.. classes.Power[study].Values],
                            Pen.Number(i) with
                            {
                                Width = 1.6,
                            }
                        )
                ),
            ]
        )
        {
            IsWide = true,
            PercentY = true,
        };
}
