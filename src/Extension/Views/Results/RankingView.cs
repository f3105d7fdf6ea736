using GofNotebooks.Distributions;
using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>Several laws on one data set.</summary>
internal sealed class RankingView(LawRanking ranking) : View
{
    private readonly RankedAnswers _answers = new(ranking);

    private IReadOnlyList<GoodnessOfFitResult> Results => ranking.Results;

    private GoodnessOfFitResult Best => Results[0];

    private bool IsAdjusted => Results.Where((result, i) => ranking.AdjustedAics[i] > result.Aic).Any();

    private string Criterion => IsAdjusted ? "adjusted AIC" : "AIC";

    private string Margin => Text.Number(LawRanking.MarginAt(Best.Alpha), 2);

    public override Document ToDocument()
    {
        string verdict = VerdictText();
        if (ranking.IsPartial)
            verdict = $"Cut short: {char.ToLowerInvariant(verdict[0])}{verdict[1..]}";
        return new Document(
            new Verdict(verdict, Best.Rejects),
            new Bullets([.. Doubt(), .. _answers.Spreads()]),
            new Facts(("Data", (Best.Names.Count > 0 ? Best.Names[0] + ", " : "") + TestView.Size(Best.Data))),
            GridOf([.. Tests(), .. IsAdjusted ? Adjusted() : [Difference()], Gap()]) with
            {
                Legend = Legend(),
                Caption = "The distributions, in order",
            },
            _answers.Shown.Length == 0
                ? null
                : GridOf([Names(), .. _answers.Shown]) with
                {
                    Legend = _answers.Legend,
                    Caption = "Each distribution's answer",
                },
            new Figures(() => FitCharts.Overlay([.. Results.Take(5)])),
            new Figures(() =>
                Results
                    .Take(3)
                    .SelectMany(result =>
                        QuantileCharts
                            .Of(result, Trade.None)
                            .Select(chart => chart with { Title = $"{chart.Title}, {_answers.NameOf(result)}" })
                    )
            ),
            new Notes(ranking.Notes),
            Accounts.Of(
                Best,
                $"The fit of {Text.List(Results.Select(_answers.NameOf))} was tested, and they were ordered by {Criterion}.",
                Work()
            ),
            Documents.Footer(Work(), Best.Seed)
        )
        {
            Data = GridOf([.. Tests(), Difference(), Gap(), .. Adjusted(), Plausible(), .. _answers.Figures]),
        };
    }

    public override void WriteMembers(Json json)
    {
        IReadOnlyList<GoodnessOfFitResult> plausible = ranking.Plausible;
        json.Objects(
            "ranking",
            Results.Index(),
            entry =>
            {
                new OneSampleView(entry.Item).WriteMembers(json);
                json.Number("adjustedAic", ranking.AdjustedAics[entry.Index]);
                json.Boolean("plausible", plausible.Contains(entry.Item));
            }
        );
        json.Text("orderedBy", "adjustedAic");
        json.Ending(ranking.IsPartial, ranking.Notes);
    }

    private static Cell Tenths(double value) =>
        double.IsFinite(value) ? new(value.ToString("0.0", CultureInfo.InvariantCulture), value) : new("∞", value);

    private string VerdictText()
    {
        int standing = Results.Count(result => !result.Rejects);
        string level = $"at the {Text.Percent(Best.Alpha)} level";
        string laws = Text.Count(Results.Count, "distribution");
        string first = $"{Best.Law.Name} has the lowest {Criterion}";
        return standing switch
        {
            0 when Results.Count == 1 => $"Evidence against the one distribution {level}; {first}.",
            0 => $"Evidence against all {laws} {level}; {first}.",
            1 => $"Of {laws}, only {Best.Law.Name} has no evidence against it {level}.",
            _ => $"No evidence against {standing} of {laws} {level}; among them {first}.",
        };
    }

    private IEnumerable<string> Doubt()
    {
        if (ranking.Plausible.Select(_answers.NameOf).ToArray() is [string first, .. { Length: > 0 } others])
            yield return $"The data cannot tell {first} from {Text.List(others)}.";
    }

    private string Legend()
    {
        string order =
            $"Distributions that are not rejected come first, by {Criterion}. "
            + $"Lower is better, but a difference under {Margin} does not tell two apart.";
        return IsAdjusted ? order + " The adjustment is for fitting an end of the range to the data, which flatters AIC." : order;
    }

    private Grid GridOf(RankingColumn[] columns) =>
        new(
            Array.ConvertAll(columns, column => column.Heading),
            [.. Results.Select((result, i) => Array.ConvertAll(columns, column => column.CellOf(result, i)))]
        );

    private RankingColumn[] Tests() =>
        [
            new("Distribution, as fitted", (r, i) => new(r.Law.Describe(4), Mark: i == 0 ? Mark.Strong : Mark.None)),
            new(
                $"{Documents.Capital(PValueText.OnlyMethod(Best)?.Name ?? PValueText.VerdictName(Best.Verdict))} p",
                (r, _) => PValueText.Of(r.Decisive, r)
            ),
            new("Rejected", (r, _) => r.Rejects ? "yes" : "no"),
            new("AIC", (r, _) => Tenths(r.Aic)),
        ];

    private RankingColumn Difference() => new("ΔAIC", (r, _) => Tenths(r.Aic - Results.Min(result => result.Aic)));

    private RankingColumn[] Adjusted() =>
        [
            new("Adjusted AIC", (_, i) => Tenths(ranking.AdjustedAics[i])),
            new("ΔAdjusted", (_, i) => Tenths(ranking.AdjustedAics[i] - ranking.AdjustedAics.Min())),
        ];

    private static RankingColumn Gap() => new("Largest gap", (r, _) => new(Text.Number(r.Gap.Distance, 3), r.Gap.Distance));

    private RankingColumn Plausible() => new("Plausible", (r, _) => ranking.Plausible.Contains(r) ? "yes" : "no");

    private RankingColumn Names() => new("Distribution", (r, _) => _answers.NameOf(r) + (r.Rejects ? " (rejected)" : ""));

    private string Work()
    {
        string work = new OneSampleView(Results.MaxBy(result => result.Replicates)!).Work + " for each distribution";
        return Results.Any(result => result.Answer.Outcome.EndedEarly) && !Results.All(result => result.Answer.Outcome.EndedEarly)
            ? work + " that was in doubt"
            : work;
    }
}
