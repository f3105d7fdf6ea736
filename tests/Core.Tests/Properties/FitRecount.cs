namespace GofNotebooks.Tests.Properties;

/// <summary>A finding on one sample against its fitted law.</summary>
internal sealed class FitRecount(Sample sample, GoodnessOfFitResult fit, Finding finding) : Recount
{
    private readonly Law _law = fit.Law;
    private readonly double[] _values = Rows(sample);

    protected override (string, Action<string[]>)[] Sentences =>
        [
            ("The data lies (higher|lower) than the distribution: its (.+) is #, against #", Summaries),
            ("The data is (more|less) spread out than the distribution: its (.+) is #, against #", Summaries),
            ("# values? (?:is|are) '(.)', where about # were expected", Category),
            ("(Only )?(?:No|#) values? (?:is|are) (.+), where (?:none|about #) were expected", Range),
            ("The (?:# )?(smallest|largest) values?, #(?: to #)?, (?:is|are) (.+)", Outliers),
            ("By (Kaplan–Meier|Turnbull), #% of the values (?:beyond # )?are at most #, where the distribution has #%", Survival),
            OfPeaks(_ => _values),
            .. OfShape(QuantilesOf),
        ];

    // How far the true values lie from what is written of them.
    private double Offset => fit.Grid is { Direction: not RoundingDirection.Nearest } grid ? grid.Place(0) : 0;

    /// <summary>One value for each observation. A bin's observations stand at its middle.</summary>
    public static double[] Rows(Sample sample) =>
        sample.Counts is null ? sample.Values : Rewriting.Repeated(sample.Values, sample.Counts);

    // Against a histogram, a law's summaries are those of its bins.
    private Func<double, double>? QuantilesOf(string name)
    {
        if (name == "The data")
            return p => _values.Quantile(p);
        return sample.Bins is null ? p => _law.Quantile(p) - Offset : null;
    }

    private void Summaries(string[] s)
    {
        Same(s[1], s[2], _values.Summary(s[1]));
        Points(s[0], Printed.Value(s[2]), Printed.Value(s[3]));
        if (sample.Bins is null && s[1] == "median")
            Same("law's median", s[3], _law.Quantile(0.5) - Offset);
        if (sample.Bins is null && s[1] == "interquartile range")
            Same("law's range", s[3], _law.Quantile(0.75) - _law.Quantile(0.25));
    }

    private void Range(string[] s)
    {
        int count = _values.Count(Covered(s[2]));
        Counts(s[1] == "" ? "0" : s[1], count);
        if (finding is not { From: { } from, To: { } to })
            return;
        (from, to) = (from + Offset, to + Offset);
        double below = Read("(below|at most) #", s[2]) is null ? _law.Cdf(from) : 0;
        double above = Read("(above|at least) #", s[2]) is null ? _law.Survival(to) : 0;
        if (_law.IsDiscrete && sample.Bins is { } bins && _law.Parameters.Count == bins.Count)
        {
            // A template's parameters are the shares of the bins.
            below = _law.Parameters.Values.Where((_, i) => bins.Middle[i] < from).Sum();
            above = _law.Parameters.Values.Where((_, i) => bins.Middle[i] > to).Sum();
        }
        double expected = _values.Length * (1 - below - above);
        if (s[3] == "")
            Require(expected < 0.01, $"the expected count is {expected}");
        else
            Expects(s[3], expected);
        Require(count == 0 || s[0] != "" == count < expected, "the direction is wrong");
        Evident("range", Math.Abs(count - expected) / Math.Sqrt(Math.Max(0, expected * (below + above))));
    }

    private void Outliers(string[] s)
    {
        int count = s[0] == "" ? 1 : (int)Printed.Value(s[0]);
        double[] far = s[1] == "smallest" ? _values[..count] : _values[^count..];
        Same("least", s[2], far[0], 6);
        Same("greatest", s[3] == "" ? s[2] : s[3], far[^1], 6);
        double beyond = s[1] == "smallest" ? _law.Cdf(Math.BitDecrement(far[^1])) : _law.Survival(far[0]);
        Require(_values.Length * beyond < 0.5, $"{_values.Length * beyond} values are expected further out");
    }

    // The study's labels are the letters from a, in order.
    private void Category(string[] s)
    {
        Counts(s[0], _values.Count(value => value == s[1][0] - 'a'));
        Expects(s[2], _values.Length * _law.Parameters[s[1]]);
    }

    // ShareCurveTests has Turnbull's own shares.
    private void Survival(string[] s)
    {
        double at = sample
            .Rows!.SelectMany(row => new[] { row.Lower, row.Upper, row.Entry })
            .MinBy(value => Math.Abs(value - Printed.Value(s[3])));
        Same("value", s[3], at, 6);
        if (s[0] != "Turnbull")
            Same("share", s[1], 100 * KaplanMeier(sample.Rows!, at));

        // A written value stands for its cell, of which the law's share may take in any part.
        double beyond = s[2] == "" ? 1 : _law.Survival(sample.Rows!.Min(row => row.Entry));
        double step = _law.IsDiscrete ? 1 : fit.Resolution ?? 0;
        double Share(double x) => 100 * (1 - _law.Survival(x) / beyond);
        Same("law's share", s[4], Math.Clamp(Printed.Value(s[4]), Share(at - step), Share(at + step)));
    }
}
