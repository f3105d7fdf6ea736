namespace GofNotebooks.Tests.Properties;

/// <summary>Findings on two or more samples, which are known by the names that the sentences use.</summary>
internal sealed class SamplesRecount(Dictionary<string, double[]> samples) : Recount
{
    protected override (string, Action<string[]>)[] Sentences =>
        [
            ("No two groups differ clearly once the number of pairs is allowed for", OfNoPair),
            (@"(.+?) and (.+?) differ(?:\. (.+))?", OfTwoGroups),
            ("The (median|mean) is #(%?) higher in (.+): #, against #", Shift),
            ("(.+) is (more|less) spread out than (.+): its (.+) is #, against #", Spread),
            (@"Of the # values? that are (.+), (\S+) are in (.+), where about # were expected", Range),
            (@"The value is higher in (.+) in # of the # pairs\. The mean difference is #", PairedShift),
            ("The standard deviation is # in (.+) and # in (.+)", PairedSpread),
            .. OfShape(name => p => samples[name].Quantile(p)),
        ];

    private double[] Other(string name) => samples.Single(sample => sample.Key != name).Value;

    private void OfNoPair(string[] s) => Require(samples.Count > 2, "there are no groups");

    private void OfTwoGroups(string[] s)
    {
        var two = new SamplesRecount(s[..2].ToDictionary(name => name, name => samples[name]));
        foreach (string complaint in s[2] == "" ? [] : two.Complaints(s[2] + "."))
            Require(false, complaint);
    }

    private void Shift(string[] s)
    {
        double high = samples[s[3]].Summary(s[0]);
        double low = Other(s[3]).Summary(s[0]);
        Same("difference", s[1], s[2] == "%" ? 100 * (high / low - 1) : high - low, 2);
        Same(s[0], s[4], high);
        Same(s[0], s[5], low);
        Points("higher", high, low);
        Evident("shift", Tallies.Excess(samples[s[3]], Other(s[3])));
    }

    private void Spread(string[] s)
    {
        double[] first = samples[s[0]];
        double[] second = samples[s[2]];
        Same(s[3], s[4], first.Summary(s[3]));
        Same(s[3], s[5], second.Summary(s[3]));
        Points(s[1], first.Summary(s[3]), second.Summary(s[3]));
        (double[] wide, double[] narrow) = s[1] == "more" ? (first, second) : (second, first);
        Evident("spread", Tallies.Excess(wide.FromMedian(), narrow.FromMedian()));
    }

    private void Range(string[] s)
    {
        Func<double, bool> isCovered = Covered(s[1]);
        double[] own = samples[s[3]];
        double[] other = Other(s[3]);
        int pooled = own.Count(isCovered) + other.Count(isCovered);
        Counts(s[0], pooled);
        Counts(s[2] == "all" ? s[0] : s[2], own.Count(isCovered));
        Expects(s[4], pooled * own.Length / (double)(own.Length + other.Length));
        double[] Marks(double[] x) => Array.ConvertAll(x, value => isCovered(value) ? 1.0 : 0);
        Evident("range", Tallies.Excess(Marks(own), Marks(other)));
    }

    private void PairedShift(string[] s)
    {
        double[] differences = [.. samples[s[0]].Zip(Other(s[0]), (a, b) => a - b)];
        Counts(s[1], differences.Count(difference => difference > 0));
        Counts(s[2], differences.Length);
        Same("mean difference", s[3], differences.Average());
        Evident("shift", Tallies.Excess(differences, new double[differences.Length]));
    }

    private void PairedSpread(string[] s)
    {
        Same("standard deviation", s[0], samples[s[1]].Deviation());
        Same("standard deviation", s[2], samples[s[3]].Deviation());
        double[][] ordered = [.. samples.Values.OrderBy(x => x.Deviation())];
        Evident("spread", Tallies.Excess(ordered[1].FromMedian(), ordered[0].FromMedian()));
    }
}
