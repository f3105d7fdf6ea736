using GofNotebooks.Experiments.Studies;
using GofNotebooks.Methods;
using GofNotebooks.Views.Charts;

namespace GofNotebooks.Views.Results;

/// <summary>The analyses across case studies.</summary>
internal static class AnalysisDocuments
{
    public static Document Of(MethodRanking ranking) =>
        Frame(
            ranking.Results,
            "Methods by their mean power over the studies.",
            new Grid(
                ["problem", "method", "mean_power", "wins", "largest_loss"],
                [.. ranking.Rows.Select(r => new Cell[] { r.Problem, r.Method, r.MeanPower, r.Wins, r.LargestLoss })]
            ),
            [
                .. ranking
                    .Rows.GroupBy(row => row.Problem)
                    .SelectMany(problem =>
                        new Block[]
                        {
                            new Title(Documents.Capital(problem.Key)),
                            new Grid(
                                ["Rank", "Method", "Mean power", "Wins", "Largest loss"],
                                [
                                    .. problem.Select(
                                        (r, i) =>
                                            new Cell[]
                                            {
                                                i + 1,
                                                new(r.Method, Mark: PowerCharts.IsBuiltIn(r.Method) ? Mark.None : Mark.Strong),
                                                Cell.Percent(r.MeanPower),
                                                r.Wins,
                                                Cell.Percent(r.LargestLoss),
                                            }
                                    ),
                                ]
                            )
                            {
                                Legend =
                                    "Power in percent. Wins are studies in which no single method does better; the loss is measured from a study's best.",
                            },
                        }
                    ),
            ]
        );

    public static Document Of(BestSelection selection)
    {
        const int Listed = 4;
        Cell[] Row(IGrouping<Battery, StudyResult> problem)
        {
            IReadOnlyList<IReadOnlyList<string>> sets = selection.Sets[problem.Key.Description];
            string found =
                string.Join("; or ", sets.Take(Listed).Select(set => string.Join(", ", set)))
                + (sets.Count > Listed ? $"; and {sets.Count - Listed} more" : "");
            string[] recommended = problem.Key.Recommended;
            return
            [
                Documents.Capital(problem.Key.Description),
                found,
                string.Join(", ", recommended),
                $"{problem.Count(study => selection.Covers(recommended, study))} of {problem.Count()}",
            ];
        }
        return Frame(
            selection.Results,
            $"The smallest sets of methods that hold, in every study, one with at least {Text.Percent(selection.Share)} of the best power.",
            null,
            new Grid(
                ["Problem", "Smallest sets", "The paper's set", "Studies it covers"],
                [.. selection.Results.ByProblem.Select(Row)]
            )
        );
    }

    public static Document Of(KindComparison kinds)
    {
        IReadOnlyDictionary<string, double> ours = kinds.Correlations;
        return Frame(
            kinds.Results,
            "Power on continuous data against power on the same data in bins, over the goodness-of-fit studies.",
            null,
            new Grid(
                ["Continuous", "Discrete", "Correlation (%)", "The paper's"],
                [
                    .. KindComparison
                        .Twins.Where(t => ours.ContainsKey(t.Continuous))
                        .Select(t =>
                            new Cell[] { t.Continuous, t.Discrete, Cell.Percent(ours[t.Continuous]), Math.Round(100 * t.Paper) }
                        ),
                ]
            ),
            new Figures(() => [AnalysisCharts.Of(kinds)])
        );
    }

    public static Document Of(PaperAgreement agreement) =>
        Frame(
            agreement.Results,
            $"{Text.Count(agreement.Agreeing)} of the paper's {Text.Count(agreement.Cells)} power figures are within {Text.Number(100 * PaperAgreement.Tolerance)} points of ours.",
            null,
            new Grid(
                ["Cause", "Cells", "Explanation"],
                [.. agreement.Differences.Select(cause => new Cell[] { cause.Key, cause.Value, PaperFigures.Explain(cause.Key) })]
            )
        );

    public static Document Of(CombinedComparison comparison)
    {
        string[] rivals = CombinedComparison.Rivals;
        string Losses(IReadOnlyDictionary<string, double> loss) =>
            Text.List(rivals.Select(method => $"{method} {Cell.Percent(loss[method]).Text}"));
        Cell[] Row(StudyResult r) =>
            [
                r.Study.Id,
                r.Study.Kind,
                .. rivals.Select((m, i) => Cell.Percent(r.Curve.MeanPower(m), mark: i == 0 ? Mark.Strong : Mark.None)),
                Cell.Percent(r.BestSingle),
                r.Singles.MaxBy(r.Curve.MeanPower)!,
            ];
        return Frame(
            comparison.Results,
            "The omnibus and combined tests against KS alone, AD alone and each study's best single method, which is known only in hindsight.",
            null,
            new Facts(
                ("Mean loss", $"{Losses(comparison.MeanLoss)} points below the best"),
                ("Largest loss", Losses(comparison.LargestLoss))
            ),
            new Figures(() => [AnalysisCharts.Of(comparison)]),
            new Grid(["Study", "Kind", .. rivals, "Best", "Best method"], [.. comparison.Results.Studies.Select(Row)])
            {
                Legend = "Power in percent.",
            }
        );
    }

    public static Document Of(SmallestPValues smallest)
    {
        double alpha = smallest.Options.Alpha;
        Cell[] Row(IReadOnlyList<string> set, int i) =>
            [
                string.Join(", ", set),
                Cell.Percent(smallest.Cdf(i, alpha)),
                Cell.Percent(alpha),
                Cell.Percent(1 - Math.Pow(1 - alpha, set.Count)),
            ];
        return new Document(
            new Verdict(
                $"How often the smallest of several p-values falls to {Text.Percent(alpha)}, for {Text.Count(smallest.Size)} values that really are uniform."
            ),
            new Grid(["Methods", "False alarms (%)", "If identical", "If independent"], [.. smallest.Sets.Select(Row)]),
            new Figures(() => [AnalysisCharts.Of(smallest)]),
            new Notes(smallest.Notes),
            Documents.Footer(Text.Count(smallest.Runs, "run"), smallest.Options.Seed)
        );
    }

    public static Document Of(ClassCountResults classes)
    {
        IGrouping<Battery, CaseStudy>[] problems = [.. classes.Power.Keys.GroupBy(study => study.Battery)];
        int[] best = [.. classes.Power.Keys.Select(classes.Best).Order()];
        Cell[] Row(CaseStudy study) =>
            [
                study.Id,
                study.Kind,
                classes.Best(study),
                Cell.Percent(classes.Power[study].Values.Max()),
                Cell.Percent(classes.Power[study][10]),
            ];
        return new Document(
            new Verdict(
                best.Length == 0
                    ? "Partial result: no study was finished."
                    : $"Chi-square is most powerful with at most 10 classes in {best.Count(k => k <= 10)} of {Text.Count(best.Length, "study", "studies")}; the median best number is {best[best.Length / 2]}."
            ),
            new Figures(() =>
                best.Length == 0
                    ? []
                    : [AnalysisCharts.BestCounts(classes), .. problems.Select(problem => AnalysisCharts.Of(classes, problem))]
            ),
            new Folded(
                "Table",
                new Grid(["Study", "Kind", "Best number", "Its power", "Power with 10"], [.. classes.Power.Keys.Select(Row)])
                {
                    Legend = "Power in percent.",
                }
            ),
            new Notes(classes.Notes),
            Documents.Footer(
                $"{Text.Count(classes.Options.Runs, "run")} for each study and number of classes",
                classes.Options.Seed
            )
        )
        {
            Data = new Grid(
                ["study", "kind", "classes", "power"],
                [
                    .. from study in classes.Power
                    from power in study.Value
                    select new Cell[] { study.Key.Id, study.Key.Kind, power.Key, power.Value },
                ]
            ),
        };
    }

    private static Document Frame(StudyResults results, string verdict, Grid? data, params Block[] body) =>
        new([
            new Verdict(PowerView.Partial(results.IsPartial) + verdict),
            .. body,
            new Notes(results.Notes),
            PowerView.Footer(results.Studies[0].Curve),
        ])
        {
            Data = data,
        };
}
