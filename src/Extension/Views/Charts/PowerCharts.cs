using GofNotebooks.Distributions;
using GofNotebooks.Experiments;
using GofNotebooks.Methods;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Views.Charts;

/// <summary>Power curves, and the laws behind a case study.</summary>
internal static class PowerCharts
{
    private static readonly List<string> BuiltIn = [.. BuiltInMethods.Names];

    public static bool IsBuiltIn(string method) =>
        method is MethodPlan.OmnibusName or MethodPlan.CombinedName || BuiltIn.Contains(method);

    /// <summary>A method has the same pen in every chart; a user's gets one from its name.</summary>
    public static Pen PenOf(string method)
    {
        if (method == MethodPlan.OmnibusName)
            return new Pen(Pen.Ink, Width: 4);
        if (method == MethodPlan.CombinedName)
            return new Pen(Pen.Ink, Pattern: 2, Width: 2.5);
        if (BuiltIn.Contains(method))
            return Pen.Number(BuiltIn.IndexOf(method)) with { Width = 1.6 };
        return Pen.Number(BuiltIn.Count + method.Sum(c => c) % (Pen.Distinct - BuiltIn.Count)) with { Width = 2.8 };
    }

    public static Chart Of(PowerCurve curve, double target = 0.8)
    {
        string[] order = PowerView.ByPower(curve);
        PowerPoint[] points = [.. curve.Points.OrderBy(point => point.Value)];
        Series Line(string method) =>
            new(
                method,
                Style.Line,
                Array.ConvertAll(points, p => p.Value),
                Array.ConvertAll(points, p => p.Power[method]),
                PenOf(method)
            )
            {
                Errors = method == curve.Decisive ? Array.ConvertAll(points, p => p.StandardError[method]) : null,
            };
        Series Bar(string method, int place) =>
            new(method, Style.Bars, [place], [points[0].Power[method]], PenOf(method))
            {
                Errors = [points[0].StandardError[method]],
                InLegend = false,
            };

        Chart chart =
            points.Length == 1
                ? new Chart("Power", "", "Power", [.. order.Select(Bar)]) { Ticks = order }
                : new Chart("Power", curve.Parameter, "Power", [.. order.Select(Line)]);
        return chart with
        {
            IsWide = true,
            PercentY = true,
            Rules = [new(curve.Alpha, $"α = {Text.Percent(curve.Alpha)}"), new(target, Text.Percent(target))],
        };
    }

    /// <summary>The two laws at the study's table point. A null with open parameters is fitted to the data's law.</summary>
    public static Chart Densities(CaseStudy study)
    {
        Design design = study.At(study.TablePoint).Design;
        Law data = design.X.Law;
        Law other = design.Y?.Law ?? design.Null!.Fit(Sample.Of(Empirical.Positions(200).Select(data.Quantile)));
        (string Name, Law Law)[] laws = design.Y is null ? [("Null", other), ("Data", data)] : [("x", data), ("y", other)];
        string title = $"at a = {Text.Number(study.TablePoint)}";
        if (design.Bins is { } bins)
        {
            Series Masses((string Name, Law Law) law, int i)
            {
                var p = new double[bins.Count];
                bins.Probabilities(law.Law.Specified.Clone(), new Levels(), p);
                return new Series(law.Name, Style.Points, bins.Middle, p, Pen.Number(i));
            }
            return new Chart($"Probabilities of the bins {title}", "Value", "Probability", [.. laws.Select(Masses)])
            {
                FromZero = true,
            };
        }
        double[] x = Bins.EqualEdges(laws.Min(law => law.Law.Quantile(0.001)), laws.Max(law => law.Law.Quantile(0.999)), 150);
        return new Chart(
            $"Densities {title}",
            "Value",
            "Density",
            [.. laws.Select((law, i) => new Series(law.Name, Style.Line, x, Array.ConvertAll(x, law.Law.Density), Pen.Number(i)))]
        )
        {
            FromZero = true,
        };
    }
}
