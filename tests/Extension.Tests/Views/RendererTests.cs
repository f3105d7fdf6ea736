using GofNotebooks.Views.Drawings;

namespace GofNotebooks.Tests;

public class RendererTests
{
    [Fact]
    public void Plotly_draws_each_mark_in_its_own_way() => AllMarksDiffer(PlotlyFigure.Json);

    [Fact]
    public void A_picture_draws_each_mark_in_its_own_way() =>
        AllMarksDiffer(chart => Svg.Write(Layout.ForScreen(chart), isForPaper: false));

    [Theory]
    [MemberData(nameof(FormatTests.Commands), MemberType = typeof(FormatTests))]
    public void No_text_is_clipped_or_overlaps(string line) => Assert.All(ChartsOf(Run.Line(line)), IsLegible);

    [Fact]
    public void Long_and_foreign_names_are_kept()
    {
        string[] names = ["Northern district hospital", "Ελλάδα", "Москва", "مستشفى"];
        Chart chart = new(
            "",
            "",
            "",
            [.. names.Select((name, i) => new Series(name, Style.Line, [0, 20_000], [i, 2 * i], Pen.Number(i)))]
        );
        IsLegible(chart);
        Assert.Empty(names.Append("10,000").Except(Layout.ForPaper(chart).Labels.Select(label => label.Text)));
        Assert.Contains("FontFile2", Encoding.Latin1.GetString(Pdf.Write(Layout.ForPaper(chart))), StringComparison.Ordinal);
    }

    [Fact]
    public void A_picture_has_its_error_bars()
    {
        var plain = new Series("", Style.Line, [1, 2], [1, 2], Pen.Number(0));
        int Figures(Series series) => Layout.ForPaper(new("", "", "", series)).Figures.Length;
        Assert.Equal(Figures(plain) + 2, Figures(plain with { Errors = [0.1, 0.1] }));
    }

    [Fact]
    public void Pixels_are_covered_by_a_shapes_area()
    {
        var triangle = new Figure([new(1.3f, 1), new(41.3f, 1), new(9, 31)], System.Drawing.Color.Black);
        byte[] pixels = new Raster(new(50, 40, [triangle], [], default), scale: 1).Pixels;
        Assert.Equal(600, pixels.Sum(shade => 1 - shade / 255.0) / 3, 1.0);
    }

    private static IEnumerable<Chart> ChartsOf(IResult result) =>
        Documents.Of(result).Blocks.OfType<Figures>().SelectMany(figures => figures.Make());

    // The letters' own outlines must stay in their boxes, and the boxes apart and on the page.
    private static void IsLegible(Chart chart)
    {
        foreach (Drawing drawing in new[] { Layout.ForPaper(chart), Layout.ForScreen(chart) })
        {
            var page = new System.Drawing.RectangleF(-0.01f, -0.01f, drawing.Width + 0.02f, drawing.Height + 0.02f);
            Assert.All(
                drawing.Labels,
                label =>
                {
                    Assert.True(page.Contains(label.Box), label.Text);
                    Assert.Single(drawing.Labels, other => other.Box.IntersectsWith(label.Box));
                    var room = System.Drawing.RectangleF.Inflate(label.Box, 1, 1);
                    Assert.All(
                        Typeface.Outlines(label).SelectMany(run => run),
                        point => Assert.True(room.Contains(point.X, point.Y), label.Text)
                    );
                }
            );
            Assert.True(drawing.Labels.Length >= 2, chart.Title);
        }
    }

    private static void AllMarksDiffer(Func<Chart, string> render)
    {
        static Chart Of(Style style) => new("", "", "", new Series("", style, [1, 2, 4, 3], [1, 2, 4, 3], Pen.Number(0)));
        Chart[] charts =
        [
            .. Enum.GetValues<Style>().Select(Of),
            Of(Style.Line) with
            {
                Rules = [new(2, "")],
            },
            Of(Style.Line) with
            {
                Rules = [new(2, "", IsVertical: true)],
            },
            Of(Style.Line) with
            {
                Shaded = [(2, 3)],
            },
        ];
        Assert.Distinct(charts.Select(render));
    }
}
