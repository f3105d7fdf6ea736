using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>A power curve. Sample sizes and studies show their curves with its parts.</summary>
internal sealed class PowerView(PowerCurve curve) : View
{
    public override Document ToDocument()
    {
        string best = curve.Singles.MaxBy(curve.MeanPower)!;
        string test = $"{PValueText.VerdictName(curve.Verdict)} test";
        string level = $"at the {Text.Percent(curve.Alpha)} level";
        string Mean(string method) => Text.Percent(curve.MeanPower(method), 2);
        string verdict =
            curve.Points.Count == 1
                ? $"The {test} has {Mean(curve.Decisive)} power {level}; the best single method, {best}, has {Mean(best)}."
                : $"Averaged over the curve, the {test} has {Mean(curve.Decisive)} power {level}; the best single method, {best}, has {Mean(best)}.";
        if (curve.IsNullTrue)
            verdict =
                $"The {test} has a type I error of {Mean(curve.Decisive)} {level}: it rejects that share of data for which the null hypothesis is true.";
        return new Document(
            new Verdict(Partial(curve.IsPartial) + verdict),
            FactsOf(curve),
            new Figures(() => [PowerCharts.Of(curve)]),
            new Folded("Table", Table(curve)),
            new Notes(curve.Notes),
            Footer(curve)
        )
        {
            Data = new Grid([curve.Parameter, .. DataColumns], [.. DataRows(curve)]),
        };
    }

    public override void WriteMembers(Json json)
    {
        json.Text("parameter", curve.Parameter);
        json.Objects(
            "points",
            curve.Points,
            point =>
            {
                json.Number("value", point.Value);
                json.Map("power", point.Power);
                json.Map("standardError", point.StandardError);
                json.Number("runs", point.Runs);
            }
        );
        json.Strings("combinedMethods", curve.CombinedMethods);
        json.Number("alpha", curve.Alpha);
        json.Integer("seed", curve.Seed);
        json.Ending(curve.IsPartial, curve.Notes);
    }

    public static string[] DataColumns => ["method", "power", "standard_error", "runs"];

    public static IEnumerable<Cell[]> DataRows(PowerCurve curve) =>
        from point in curve.Points
        from method in curve.Methods
        select new Cell[] { point.Value, method, point.Power[method], point.StandardError[method], point.Runs };

    public static string[] ByPower(PowerCurve curve) => [.. curve.Methods.OrderByDescending(curve.MeanPower)];

    public static string MeasureOf(PowerCurve curve) => curve.IsNullTrue ? "Type I error" : "Power";

    public static string Partial(bool isPartial) => isPartial ? "Partial result. " : "";

    public static Footer Footer(PowerCurve curve) =>
        Documents.Footer($"{Text.Count(curve.Runs, "run")} at each point", curve.Seed);

    public static Grid Table(PowerCurve curve)
    {
        string legend = $"{MeasureOf(curve)} in percent, ± its standard error.";
        string[] order = [.. curve.Overall, .. ByPower(curve).Except(curve.Overall)];
        Cell Entry(PowerPoint point, string method) =>
            Cell.Percent(
                point.Power[method],
                "±" + Cell.Percent(point.StandardError[method]).Text,
                method == curve.Decisive ? Mark.Strong : Mark.None
            );
        return curve.Points is [PowerPoint only]
            ? new Grid(["Method", MeasureOf(curve)], [.. order.Select(method => new[] { method, Entry(only, method) })])
            {
                Legend = legend,
            }
            : new Grid(
                [curve.Parameter, .. order],
                [
                    .. curve.Points.Select(point =>
                        (Cell[])[new(Text.Number(point.Value, 4), point.Value), .. order.Select(m => Entry(point, m))]
                    ),
                ]
            )
            {
                Legend = legend,
            };
    }

    public static Facts FactsOf(PowerCurve curve) =>
        new(("Experiment", curve.Description), ("Combined", Text.List(curve.CombinedMethods)));
}
