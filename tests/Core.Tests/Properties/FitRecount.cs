namespace GofNotebooks.Tests.Properties;

/// <summary>A finding on one sample against its fitted law.</summary>
internal sealed class FitRecount(Sample sample, Law law, Finding finding) : Recount
{
    private readonly double[] _values = Rows(sample);

    protected override (string, Action<string[]>)[] Sentences =>
        [
            ("The data lies (higher|lower) than the distribution: its (.+) is #, against #", Summaries),
            ("The data is (more|less) spread out than the distribution: its (.+) is #, against #", Summaries),
            ("(Only )?(?:No|#) values? (?:is|are) (.+), where (?:none|about #) were expected", Range),
            ("The (?:# )?(smallest|largest) values?, #(?: to #)?, (?:is|are) (.+)", Outliers),
            ("By Kaplan–Meier, #% of the values are at most #, where the distribution has #%", Survival),
            .. OfShape(QuantilesOf),
        ];

    /// <summary>One value for each observation. A bin's observations stand at its middle.</summary>
    public static double[] Rows(Sample sample) =>
        sample.Counts is null ? sample.Values : Rewriting.Repeated(sample.Values, sample.Counts);

    // Against a histogram, a law's summaries are those of its bins.
    private Func<double, double>? QuantilesOf(string name)
    {
        if (name == "The data")
            return p => _values.Quantile(p);
        return sample.Bins is null ? law.Quantile : null;
    }

    private void Summaries(string[] s)
    {
        Same(s[1], s[2], _values.Summary(s[1]));
        Points(s[0], Printed.Value(s[2]), Printed.Value(s[3]));
        if (sample.Bins is null && s[1] == "median")
            Same("law's median", s[3], law.Quantile(0.5));
        if (sample.Bins is null && s[1] == "interquartile range")
            Same("law's range", s[3], law.Quantile(0.75) - law.Quantile(0.25));
    }

    private void Range(string[] s)
    {
        int count = _values.Count(Covered(s[2]));
        Counts(s[1] == "" ? "0" : s[1], count);
        if (finding is not { From: { } from, To: { } to })
            return;
        double below = Read("(below|at most) #", s[2]) is null ? law.Cdf(from) : 0;
        double above = Read("(above|at least) #", s[2]) is null ? law.Survival(to) : 0;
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
        double beyond = s[1] == "smallest" ? law.Cdf(Math.BitDecrement(far[^1])) : law.Survival(far[0]);
        Require(_values.Length * beyond < 0.5, $"{_values.Length * beyond} values are expected further out");
    }

    private void Survival(string[] s)
    {
        double limit = _values.MinBy(value => Math.Abs(value - Printed.Value(s[1])));
        Same("value", s[1], limit, 6);
        Same("law's share", s[2], 100 * law.Cdf(limit));

        // Values below a limit are at risk from the top down.
        (double Value, Censoring Mark)[] rows = [.. _values.Zip(sample.Censoring!)];
        int side = sample.Censoring!.Contains(Censoring.Below) ? -1 : 1;
        double left = 1;
        foreach ((double value, int count) in rows.Where(row => row.Mark == Censoring.None).CountBy(row => row.Value))
        {
            if (value <= limit == side > 0)
                left *= 1 - count / (double)rows.Count(row => side * row.Value >= side * value);
        }
        Same("share", s[0], 100 * (side > 0 ? 1 - left : left));
    }
}
