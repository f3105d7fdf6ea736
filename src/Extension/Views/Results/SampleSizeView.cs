using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>The sample size that each method needs.</summary>
internal sealed class SampleSizeView(SampleSizeResult result) : View
{
    public override Document ToDocument()
    {
        PowerCurve curve = result.Curve;
        string largest = Text.Count(curve.Points[^1].Value);
        string goal = $"{Text.Percent(result.Target)} power at the {Text.Percent(curve.Alpha)} level";
        string test = $"{PValueText.VerdictName(curve.Verdict)} test";
        string each = curve.HasTwoSamples ? " in each group" : "";
        string verdict = result.Sizes[curve.Decisive] is { } needed
            ? $"The {test} needs about n = {Text.Count(needed)}{each} for {goal}."
            : $"The {test} does not reach {goal} by n = {largest}{each}.";
        Cell[] Row(KeyValuePair<string, int?> size) =>
            [
                new(size.Key, Mark: size.Key == curve.Decisive ? Mark.Strong : Mark.None),
                size.Value is { } n ? new Cell(Text.Count(n), n) : $"over {largest}",
            ];
        return new Document(
            new Verdict(PowerView.Partial(curve.IsPartial) + verdict),
            PowerView.FactsOf(curve),
            new Figures(() => [PowerCharts.Of(curve, result.Target) with { LogX = true }]),
            new Grid(["Method", $"n needed{each}"], [.. result.Sizes.OrderBy(size => size.Value ?? int.MaxValue).Select(Row)])
            {
                Legend =
                    "Sizes are read from simulated curves; with 1,000 runs they are good to about 5%.",
            },
            new Folded("Power at each size tried", PowerView.Table(curve)),
            new Notes([.. curve.Notes, .. result.Advice]),
            PowerView.Footer(curve)
        )
        {
            Data = new Grid(["method", "n"], [.. result.Sizes.Select(size => new Cell[] { size.Key, size.Value })]),
        };
    }

    public override void WriteMembers(Json json)
    {
        json.Number("target", result.Target);
        json.Map("sampleSizes", result.Sizes.ToDictionary(size => size.Key, size => size.Value ?? double.NaN));
        new PowerView(result.Curve).WriteMembers(json);
    }
}
