using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>Several laws on one data set.</summary>
internal sealed class RankingView(LawRanking ranking) : View
{
    public override Document ToDocument()
    {
        IReadOnlyList<GoodnessOfFitResult> results = ranking.Results;
        GoodnessOfFitResult best = results[0];
        double[] aic = [.. results.Select(result => result.Aic)];
        int standing = results.Count(result => !result.Rejects);
        string level = $"at the {Text.Percent(best.Alpha)} level";
        string laws = Text.Count(results.Count, "distribution");
        string verdict = standing switch
        {
            0 when results.Count == 1 => $"Evidence against the one distribution {level}; {best.Law.Name} has the lowest AIC.",
            0 => $"Evidence against all {laws} {level}; {best.Law.Name} has the lowest AIC.",
            1 => $"Of {laws}, only {best.Law.Name} has no evidence against it {level}.",
            _ => $"No evidence against {standing} of {laws} {level}; among them {best.Law.Name} has the lowest AIC.",
        };
        Cell Tenths(double value) =>
            double.IsFinite(value) ? new(value.ToString("0.0", CultureInfo.InvariantCulture), value) : new("∞", value);
        return new Document(
            new Verdict(
                ranking.IsPartial ? $"Cut short: {char.ToLowerInvariant(verdict[0])}{verdict[1..]}" : verdict,
                standing == 0
            ),
            new Facts(("Data", (best.Names.Count > 0 ? best.Names[0] + ", " : "") + TestView.Size(best.Data))),
            new Grid(
                [
                    "Distribution, as fitted",
                    $"{Documents.Capital(PValueText.VerdictName(best.Verdict))} p",
                    "Rejected",
                    "AIC",
                    "ΔAIC",
                    "Largest gap",
                ],
                [
                    .. results.Select(
                        (r, i) =>
                            new Cell[]
                            {
                                new(r.Law.Describe(4), Mark: i == 0 ? Mark.Strong : Mark.None),
                                PValueText.CellOf(r.PValue, r.StandardError, r.Source, r),
                                r.Rejects ? "yes" : "no",
                                Tenths(aic[i]),
                                Tenths(aic[i] - aic.Min()),
                                new(Text.Number(r.Gap.Distance, 3), r.Gap.Distance),
                            }
                    ),
                ]
            )
            {
                Legend =
                    "Distributions that are not rejected come first. A lower AIC is better; differences under 2 mean little.",
            },
            new Figures(() => FitCharts.Overlay([.. results.Take(5)])),
            new Notes(ranking.Notes),
            Documents.Footer(WorkOf(results), best.Seed)
        );
    }

    public override void WriteMembers(Json json)
    {
        json.Objects("ranking", ranking.Results, result => new OneSampleView(result).WriteMembers(json));
        json.Ending(ranking.IsPartial, ranking.Notes);
    }

    private static string WorkOf(IReadOnlyList<GoodnessOfFitResult> results)
    {
        string work = new OneSampleView(results.MaxBy(result => result.Replicates)!).Work + " for each distribution";
        return results.Any(result => result.Answer.Outcome.EndedEarly) && !results.All(result => result.Answer.Outcome.EndedEarly)
            ? work + " that was in doubt"
            : work;
    }
}
