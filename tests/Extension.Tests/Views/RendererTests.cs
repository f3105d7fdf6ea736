namespace GofNotebooks.Tests;

public class RendererTests
{
    [Fact]
    public void Plotly_draws_each_mark_in_its_own_way() => AllMarksDiffer(PlotlyFigure.Json);

    [Fact]
    public void A_picture_draws_each_mark_in_its_own_way() => AllMarksDiffer(chart => StaticFigure.Svg(chart));

    private static void AllMarksDiffer(Func<Chart, string> render)
    {
        static Chart Of(Style style) => new("", "", "", new Series("", style, [1, 2, 4, 3], [1, 2, 4, 3], Pen.Number(0)));
        Chart[] charts =
        [
            .. Enum.GetValues<Style>().Select(Of),
            Of(Style.Line) with { Rules = [new(2, "")] },
            Of(Style.Line) with { Rules = [new(2, "", IsVertical: true)] },
            Of(Style.Line) with { Shaded = [(2, 3)] },
        ];
        // A picture numbers its clipping paths, which would make any two differ.
        Assert.Distinct(charts.Select(chart => System.Text.RegularExpressions.Regex.Replace(render(chart), @"clipPath\d+", "")));
    }
}
