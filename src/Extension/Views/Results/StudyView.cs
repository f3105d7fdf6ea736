using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>The case studies: their list, their curves and their tables.</summary>
internal sealed class StudyView(StudyResults results) : View
{
    public static Document List(IEnumerable<CaseStudy> studies) =>
        new(
            new Paragraph(
                "The power studies of Rolke's paper. Run one by its id, or a group: all, gof or twosample. Each has a continuous and a discrete kind."
            ),
            new Grid(
                ["Id", "Study", "From", "To", "Kinds"],
                [
                    .. studies
                        .GroupBy(study => study.Id)
                        .Select(kinds =>
                            new Cell[]
                            {
                                kinds.Key,
                                kinds.First().Description,
                                kinds.First().Grid[0],
                                kinds.First().Grid[^1],
                                string.Join(", ", kinds.Select(study => study.Kind)),
                            }
                        ),
                ]
            )
        );

    public override Document ToDocument()
    {
        PowerCurve first = results.Studies[0].Curve;
        string what = results.At switch
        {
            StudyPoints.Curve => "Power curves",
            StudyPoints.Table => "Power at the paper's table points",
            _ => "Type I errors",
        };
        IEnumerable<Block> body =
            results.At == StudyPoints.Curve
                ? results.Studies.SelectMany(Curve)
                : results.ByProblem.SelectMany(problem =>
                    new Block[] { new Title(Documents.Capital(problem.Key.Description)), Table([.. problem]) }
                );
        return new Document([
            new Verdict(
                $"{PowerView.Partial(results.IsPartial)}{what} of {Text.Count(results.Studies.Count, "study", "studies")}, at the {Text.Percent(first.Alpha)} level."
            ),
            .. body,
            new Notes(results.Notes),
            PowerView.Footer(first),
        ])
        {
            Data = new Grid(
                ["study", "kind", "a", .. PowerView.DataColumns, "paper"],
                [
                    .. from result in results.Studies
                    let paper = Paper(result.Study, results.At)
                    from row in PowerView.DataRows(result.Curve)
                    select (Cell[])
                        [
                            result.Study.Id,
                            result.Study.Kind,
                            .. row,
                            paper.TryGetValue(row[1].Text, out double figure) ? figure : (double?)null,
                        ],
                ]
            ),
        };
    }

    public override void WriteMembers(Json json)
    {
        json.Objects("studies", results.Studies, result =>
        {
            json.Text("id", result.Study.Id);
            json.Text("kind", result.Study.Kind);
            if (results.At != StudyPoints.Curve)
                json.Map("paper", Paper(result.Study, results.At));
            new PowerView(result.Curve).WriteMembers(json);
        });
        json.Ending(results.IsPartial, results.Notes);
    }

    public static string ShortId(CaseStudy study) => study.Id[(study.Id.IndexOf('/') + 1)..];

    private static IReadOnlyDictionary<string, double> Paper(CaseStudy study, StudyPoints at) =>
        at switch
        {
            StudyPoints.Table => study.PaperPower,
            StudyPoints.Null => study.PaperTypeIError,
            _ => new Dictionary<string, double>(),
        };

    private static Block[] Curve(StudyResult result) =>
        [
            new Title(result.Study.ToString()),
            new Paragraph(result.Study.Description),
            new Figures(() => [PowerCharts.Densities(result.Study), PowerCharts.Of(result.Curve)]),
            new Folded("Table", PowerView.Table(result.Curve)),
        ];

    private Grid Table(StudyResult[] studies)
    {
        bool atNull = results.At == StudyPoints.Null;
        string[] methods = [.. studies[0].Curve.Overall, .. studies[0].Singles];
        Cell[] Row(StudyResult result)
        {
            PowerPoint point = result.Curve.Points[0];
            IReadOnlyDictionary<string, double> paper = Paper(result.Study, results.At);
            double best = result.BestSingle;
            double worst = result.Singles.Min(result.Curve.MeanPower);
            Mark MarkOf(string method, double power)
            {
                if (atNull)
                    return power > result.Curve.Alpha + 3 * point.StandardError[method] ? Mark.TooHigh : Mark.None;
                if (result.Curve.Overall.Contains(method) || best == worst)
                    return Mark.None;
                if (power == best)
                    return Mark.Best;
                if (power == worst)
                    return Mark.Worst;
                return Mark.None;
            }
            return
            [
                ShortId(result.Study),
                point.Value,
                .. methods.Select(method =>
                    Cell.Percent(
                        point.Power[method],
                        results.ShowsPaper && paper.TryGetValue(method, out double figure)
                            ? $"({Text.Number(100 * figure, 3)})"
                            : null,
                        MarkOf(method, point.Power[method])
                    )
                ),
            ];
        }

        double[] errors = [.. studies.SelectMany(result => result.Curve.Points[0].StandardError.Values).Order()];
        return new Grid(["Study", "a", .. methods], [.. studies.Select(Row)])
        {
            Legend =
                (
                    atNull
                        ? "Rejections of a true null, in percent. ▲ is over the level by three standard errors."
                        : "Power in percent. ▲ is a row's best single method and ▼ its worst."
                )
                + (results.ShowsPaper ? " The paper's figure is in brackets." : "")
                + $" Standard errors are typically {Cell.Percent(errors[errors.Length / 2]).Text} and at most {Cell.Percent(errors[^1]).Text}.",
        };
    }
}
