using GofNotebooks.Views.Charts;

namespace GofNotebooks.Views.Results;

/// <summary>Power curves and sample sizes.</summary>
internal static class PowerView
{
    public static Document Of(PowerCurve curve)
    {
        string best = curve.Singles.MaxBy(curve.MeanPower)!;
        string test = $"{TestView.VerdictName(curve.Verdict)} test";
        string level = $"at the {Text.Percent(curve.Alpha)} level";
        string Mean(string method) => Text.Percent(curve.MeanPower(method), 2);
        string verdict =
            curve.Points.Count == 1
                ? $"The {test} has {Mean(curve.Decisive)} power {level}; the best single method, {best}, has {Mean(best)}."
                : $"Averaged over the curve, the {test} has {Mean(curve.Decisive)} power {level}; the best single method, {best}, has {Mean(best)}.";
        return new Document(
            new Verdict(Partial(curve.IsPartial) + verdict),
            FactsOf(curve),
            new Figures(() => [PowerCharts.Of(curve)]),
            Table(curve),
            new Notes(curve.Notes),
            Footer(curve)
        )
        {
            Data = new Grid([curve.Parameter, .. DataColumns], [.. DataRows(curve)]),
        };
    }

    public static Document Of(SampleSizeResult result)
    {
        PowerCurve curve = result.Curve;
        string largest = Text.Count(curve.Points[^1].Value);
        string goal = $"{Text.Percent(result.Target)} power at the {Text.Percent(curve.Alpha)} level";
        string test = $"{TestView.VerdictName(curve.Verdict)} test";
        string verdict = result.Sizes[curve.Decisive] is { } needed
            ? $"The {test} needs about n = {Text.Count(needed)} for {goal}."
            : $"The {test} does not reach {goal} by n = {largest}.";
        Cell[] Row(KeyValuePair<string, int?> size) =>
            [
                new(size.Key, Mark: size.Key == curve.Decisive ? Mark.Strong : Mark.None),
                size.Value is { } n ? new Cell(Text.Count(n), n) : $"over {largest}",
            ];
        return new Document(
            new Verdict(Partial(curve.IsPartial) + verdict),
            FactsOf(curve),
            new Figures(() => [PowerCharts.Of(curve, result.Target) with { LogX = true }]),
            new Grid(["Method", "n needed"], [.. result.Sizes.OrderBy(size => size.Value ?? int.MaxValue).Select(Row)])
            {
                Legend =
                    "Sizes are read from simulated curves; with 1,000 runs they are good to about 5%. For two samples, n is the size of each.",
            },
            new Folded("Power at each size tried", Table(curve)),
            new Notes([.. curve.Notes, .. result.Advice]),
            Footer(curve)
        )
        {
            Data = new Grid(["method", "n"], [.. result.Sizes.Select(size => new Cell[] { size.Key, size.Value })]),
        };
    }

    public static string[] DataColumns => ["method", "power", "standard_error", "runs"];

    public static IEnumerable<Cell[]> DataRows(PowerCurve curve) =>
        from point in curve.Points
        from method in curve.Methods
        select new Cell[] { point.Value, method, point.Power[method], point.StandardError[method], point.Runs };

    public static string[] ByPower(PowerCurve curve) => [.. curve.Methods.OrderByDescending(curve.MeanPower)];

    public static string Partial(bool isPartial) => isPartial ? "Partial result. " : "";

    public static Footer Footer(PowerCurve curve) =>
        Documents.Footer($"{Text.Count(curve.Runs, "run")} at each point", curve.Seed);

    public static Grid Table(PowerCurve curve)
    {
        const string Legend = "Power in percent, ± its standard error.";
        string[] order = [.. curve.Overall, .. ByPower(curve).Except(curve.Overall)];
        Cell Entry(PowerPoint point, string method) =>
            Cell.Percent(
                point.Power[method],
                "±" + Cell.Percent(point.StandardError[method]).Text,
                method == curve.Decisive ? Mark.Strong : Mark.None
            );
        return curve.Points is [PowerPoint only]
            ? new Grid(["Method", "Power"], [.. order.Select(method => new[] { method, Entry(only, method) })])
            {
                Legend = Legend,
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
                Legend = Legend,
            };
    }

    private static Facts FactsOf(PowerCurve curve) =>
        new(("Experiment", curve.Description), ("Combined", Text.List(curve.CombinedMethods)));
}
