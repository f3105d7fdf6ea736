using System.Globalization;
using static GofNotebooks.Calibration.Recording;

namespace GofNotebooks.Calibration;

/// <summary>The recordings that vary or combine the plain ones. They are tried on the laws that are most used with them.</summary>
internal static class Combinations
{
    private static readonly string[] Usual =
    [
        "normal",
        "lognormal",
        "exponential",
        "gamma",
        "weibull",
        "loglogistic",
        "gumbel",
        "beta",
    ];
    private static readonly string[] Counts = ["poisson", "geometric", "negbinomial"];

    public static Recording[] All { get; } =
    [
        Rounding("down", (law, x) => Steps(x, law.Step, Math.Floor)) with
        {
            Direction = RoundingDirection.Down,
        },
        Rounding("up", (law, x) => Steps(x, law.Step, Math.Ceiling)) with
        {
            Direction = RoundingDirection.Up,
        },
        Rounding("converted", Converted),
        Rounding("strays", (law, x) => [.. Rounded(law, x).Select((value, i) => i % 60 == 20 ? x[i] : value)]),
        Rounding(
            "float32",
            (_, x) =>
                Array.ConvertAll(
                    x,
                    value => (double)float.Parse(value.ToString("E1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                )
        ),
        Rounding("uneven", Uneven),
        Censored("ended", (law, x, _) => Ended(law, Rounded(law, x))) with
        {
            IsCoarse = true,
        },
        Censored("rounded-below", RoundedBelow) with
        {
            IsCoarse = true,
        },
        Censored("down-censored", DownCensored) with
        {
            IsCoarse = true,
            IsForFits = true,
            Direction = RoundingDirection.Down,
        },
        Censored("both", BothSides) with
        {
            AppliesTo = IsUsualOrCounts,
        },
        Censored("entry", (law, x, r) => Entered(law, x, r, value => value)) with
        {
            AppliesTo = IsUsualOrCounts,
        },
        Censored("rounded-entry", (law, x, r) => Entered(law, x, r, value => Rounded(law, [value])[0])) with
        {
            IsCoarse = true,
        },
        Inspection("inspected", (law, x, r) => Intervals([.. x.Select(value => Inspected(value, law.Draw(r, 5)))], null)),
        Inspection("inspected-twice", (law, x, r) => Intervals([.. x.Select(value => Inspected(value, law.Draw(r, 2)))], null)),
        Inspection("inspected-once", (law, x, r) => Intervals([.. x.Select(value => Inspected(value, law.Draw(r, 1)))], null)),
        Inspection("inspected-entry", InspectedAfterEntry),
    ];

    private static bool IsUsual(Subject law) => Usual.Contains(law.Name);

    private static bool IsUsualOrCounts(Subject law) => IsUsual(law) || Counts.Contains(law.Name);

    private static Recording Rounding(string name, Func<Subject, double[], double[]> written) =>
        new(name, nameof(Sample.Of), (law, x, _) => Sample.Of(written(law, x)))
        {
            AppliesTo = IsUsual,
            IsCoarse = true,
            IsForFits = true,
        };

    private static Recording Censored(string name, Func<Subject, double[], Random, Sample> record) =>
        new(name, nameof(Sample.Censored), record) { AppliesTo = IsUsual };

    private static Recording Inspection(string name, Func<Subject, double[], Random, Sample> record) =>
        new(name, nameof(Sample.Intervals), record)
        {
            AppliesTo = IsUsual,
            IsCoarse = true,
            IsForFits = true,
        };

    private static double[] Steps(double[] x, double step, Func<double, double> whole) =>
        Array.ConvertAll(x, value => Math.Round(whole(value / step) * step, 10));

    // As inches that are written in whole centimetres.
    private static double[] Converted(Subject law, double[] x)
    {
        double fine = double.Exp10(Math.Round(Math.Log10(law.Step / 2.54)));
        return Steps(Steps(x, 2.54 * fine, Math.Round), fine, Math.Round);
    }

    // The logs of rounded values, scaled to the law: cells that narrow upwards, and are a step wide at its median.
    private static double[] Uneven(Subject law, double[] x)
    {
        const double Median = 12;
        double middle = law.Truth.Quantile(0.5);
        double scale = Median * law.Step * 2;
        return Array.ConvertAll(
            x,
            value => middle + scale * Math.Log(Math.Max(1, Math.Round(Median * Math.Exp((value - middle) / scale))) / Median)
        );
    }

    // Values are rounded first, and those beyond one limit are then counted together.
    private static Sample Ended(Subject law, double[] x)
    {
        double limit = Rounded(law, [law.Truth.Quantile(0.7)])[0];
        KeyValuePair<(double Value, bool IsAbove), int>[] rows = [.. x.CountBy(value => (Math.Min(value, limit), value > limit))];
        return Sample.Censored(
            rows.Select(row => row.Key.Value),
            rows.Select(row => row.Key.IsAbove ? Censoring.Above : Censoring.None),
            rows.Select(row => (double)row.Value)
        );
    }

    // The true values meet the limit, and the others are rounded then.
    private static Sample RoundedBelow(Subject law, double[] x, Random random)
    {
        double limit = Rounded(law, [law.Truth.Quantile(0.3)])[0];
        return Sample.Censored(
            Rounded(law, [.. x.Select(value => Math.Max(value, limit))]),
            x.Select(value => value < limit ? Censoring.Below : Censoring.None)
        );
    }

    private static Sample DownCensored(Subject law, double[] x, Random random)
    {
        double[] limits = RandomLimits(law, x.Length, random);
        return Sample.Censored(Steps([.. x.Zip(limits, Math.Min)], law.Step, Math.Floor), Marks(x, limits));
    }

    private static Sample BothSides(Subject law, double[] x, Random random)
    {
        double floor = law.Truth.Quantile(0.2);
        double ceiling = law.Truth.Quantile(0.8);
        Censoring Side(double value) => value < floor ? Censoring.Below : Marks([value], [ceiling]).Single();
        return Sample.Censored(x.Select(value => Math.Clamp(value, floor, ceiling)), x.Select(Side));
    }

    // Each unit would join at the lesser of two further values. Those that have not lasted that long are never seen.
    private static (double Entry, double Value)[] Survivors(Subject law, double[] x, Random random) =>
        [.. x.Select(value => (Entry: law.Draw(random, 2).Min(), Value: value)).Where(unit => unit.Entry < unit.Value)];

    // It is followed for about the width of the law's middle half.
    private static Sample Entered(Subject law, double[] all, Random random, Converter<double, double> written)
    {
        (double Entry, double Value)[] units = Survivors(law, all, random);
        double width = law.Truth.Quantile(0.75) - law.Truth.Quantile(0.25);
        double[] limits = Array.ConvertAll(units, unit => unit.Entry + width * (0.5 + random.Unit()));
        double[] x = Array.ConvertAll(units, unit => unit.Value);
        return Sample.Censored(
            Array.ConvertAll([.. x.Zip(limits, Math.Min)], written),
            Marks(x, limits),
            entries: units.Select(unit => written(unit.Entry))
        );
    }

    private static (double Lower, double Upper) Inspected(double x, double[] visits) =>
        (
            visits.Where(visit => visit < x).DefaultIfEmpty(double.NaN).Max(),
            visits.Where(visit => visit >= x).DefaultIfEmpty(double.NaN).Min()
        );

    private static Sample InspectedAfterEntry(Subject law, double[] x, Random random)
    {
        (double Entry, double Value)[] units = Survivors(law, x, random);
        return Intervals(
            [.. units.Select(unit => Inspected(unit.Value, [unit.Entry, .. law.Draw(random, 5)]))],
            units.Select(unit => unit.Entry)
        );
    }

    private static Sample Intervals((double Lower, double Upper)[] rows, IEnumerable<double>? entries) =>
        Sample.Intervals(rows.Select(row => row.Lower), rows.Select(row => row.Upper), entries: entries);
}
