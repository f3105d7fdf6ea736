using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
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
    private const string Grey = "#9aa2ab";
    private const int MostNamed = 5;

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

    /// <summary>The verdict's test, the best method and the user's own stand out. The others are grey, and named only if they are few.</summary>
    public static Chart Of(PowerCurve curve, double target = 0.8)
    {
        string[] order = PowerView.ByPower(curve);
        string? best = curve.IsNullTrue ? null : curve.Singles.MaxBy(curve.MeanPower);
        string[] grey = Array.FindAll(order, method => method != curve.Decisive && method != best && IsBuiltIn(method));
        PowerPoint[] points = [.. curve.Points.OrderBy(point => point.Value)];
        Series Line(string method)
        {
            var line = new Series(
                method,
                Style.Line,
                Array.ConvertAll(points, p => p.Value),
                Array.ConvertAll(points, p => p.Power[method]),
                PenOf(method)
            );
            if (method == curve.Decisive)
                return line with
                {
                    Pen = PenOf(MethodPlan.OmnibusName),
                    Errors = Array.ConvertAll(points, p => p.StandardError[method]),
                };
            if (Array.IndexOf(grey, method) is not (>= 0 and int place))
                return line with { Pen = line.Pen with { Pattern = method == best ? 0 : line.Pen.Pattern, Width = 2.8 } };
            bool isNamed = grey.Length <= MostNamed;
            return line with { Pen = new(Grey, isNamed ? place : 0, isNamed ? 1.6 : 0.8), InLegend = isNamed };
        }
        Pen Stressed(string method) => Pen.Number(method == curve.Decisive ? 0 : 1);
        Series Bar(string method, int place) =>
            new(
                method,
                Style.Bars,
                [place],
                [points[0].Power[method]],
                grey.Contains(method) ? new(Grey) : Stressed(method)
            )
            {
                Errors = [points[0].StandardError[method]],
                InLegend = false,
            };

        string measure = PowerView.MeasureOf(curve);
        Series[] others =
            grey.Length > MostNamed ? [new("Other methods", Style.Line, [double.NaN], [double.NaN], new(Grey, Width: 0.8))] : [];
        Chart chart =
            points.Length == 1
                ? new Chart(measure, "", measure, [.. order.Select(Bar)]) { Ticks = order }
                : new Chart(
                    measure,
                    curve.Parameter,
                    measure,
                    [.. grey.Select(Line), .. others, .. order.Except(grey).Select(Line)]
                );
        Rule level = new(curve.Alpha, $"α = {Text.Percent(curve.Alpha)}");
        return curve.IsNullTrue
            ? chart with
            {
                IsWide = true,
                FromZero = true,
                Rules = [level],
            }
            : chart with
            {
                IsWide = true,
                PercentY = true,
                Rules = [level, new(target, Text.Percent(target))],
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
