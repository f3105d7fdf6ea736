namespace GofNotebooks.Tests.Properties;

/// <summary>Findings on two or more samples, which are known by the names that the sentences use.</summary>
internal sealed class SamplesRecount(Dictionary<string, double[]> samples, Dictionary<string, Row[]?> rows) : Recount
{
    protected override (string, Action<string[]>)[] Sentences =>
        [
            ("No two groups differ clearly once the number of pairs is allowed for", OfNoPair),
            (@"(.+?) and (.+?) differ(?:\. (.+))?", OfTwoGroups),
            (@"(.+?) differs from (the rest|\d+ of the other \d+)(?:\. (.+))?", OfOneGroup),
            (@"The (median|mean) is # higher in (.+): #, against #(?: \(\+#%\))?(\. The samples do not overlap)?", Shift),
            ("Values tend to be higher in (.+): it has the larger in #% of all pairs, with ties counting half", Ranks),
            ("(.+) has fewer zeros: # of # values are not 0, against # of # in (.+)", Zeros),
            ("#% of (.+) and #% of (.+) are '(.)'", Category),
            (@"(?:The curves cross\. )?By Kaplan–Meier, (.+)", Curves),
            ("(.+) is (more|less) spread out than (.+): its (.+) is #, against #", Spread),
            (@"Of the # values? that are (.+), (\S+) are in (.+), where about # were expected", Range),
            ("The value is higher in (.+) in # of the # pairs(?:, and by # on average)?", PairedShift),
            ("The standard deviation is # in (.+) and # in (.+)", PairedSpread),
            OfPeaks(name => samples[name]),
            .. OfShape(name => p => samples[name].Quantile(p)),
        ];

    private double[] Other(string name) => samples.Single(sample => sample.Key != name).Value;

    private void OfNoPair(string[] s) => Require(samples.Count > 2, "there are no groups");

    private void OfTwoGroups(string[] s) => Within(new(s[..2].ToDictionary(name => name, name => samples[name]), rows), s[2]);

    private void OfOneGroup(string[] s)
    {
        string[] others = [.. samples.Keys.Except([s[0]])];
        var two = new SamplesRecount(
            new() { [s[0]] = samples[s[0]], ["the rest"] = [.. others.SelectMany(name => samples[name])] },
            new() { [s[0]] = rows[s[0]], ["the rest"] = [.. others.SelectMany(name => RowsOf(name))] }
        );
        Within(two, s[2]);
    }

    private void Within(SamplesRecount two, string sentence)
    {
        foreach (string complaint in sentence == "" ? [] : two.Complaints(sentence + "."))
            Require(false, complaint);
    }

    private Row[] RowsOf(string name) => rows[name] ?? Array.ConvertAll(samples[name], value => new Row(value, value));

    private void Curves(string[] s)
    {
        foreach (string part in s[0].Split(", but "))
        {
            string[] found = Read("#% of (.+) and #% of (.+) lie beyond #", part)!;
            double at = samples.Values.SelectMany(x => x).MinBy(value => Math.Abs(value - Printed.Value(found[4])));
            Same("value", found[4], at, 6);
            Same("first share", found[0], 100 * (1 - KaplanMeier(RowsOf(found[1]), at)), 2);
            Same("second share", found[2], 100 * (1 - KaplanMeier(RowsOf(found[3]), at)), 2);
        }
    }

    private void Ranks(string[] s)
    {
        Same("share", s[1], 100 * samples[s[0]].Average(x => Other(s[0]).Average(y => (1 + Math.Sign(x - y)) / 2.0)));
        Evident("shift", Tallies.Excess(samples[s[0]], Other(s[0])));
    }

    private void Zeros(string[] s)
    {
        Counts(s[1], samples[s[0]].Count(x => x != 0));
        Counts(s[2], samples[s[0]].Length);
        Counts(s[3], samples[s[5]].Count(x => x != 0));
        Counts(s[4], samples[s[5]].Length);
        Evident(
            "share of zeros",
            Tallies.Excess([.. samples[s[0]].Select(x => x == 0 ? 0.0 : 1)], [.. samples[s[5]].Select(x => x == 0 ? 0.0 : 1)])
        );
    }

    // The study's labels are the letters from a, in order.
    private void Category(string[] s)
    {
        Same("first share", s[0], 100 * samples[s[1]].Average(x => x == s[4][0] - 'a' ? 1 : 0), 2);
        Same("second share", s[2], 100 * samples[s[3]].Average(x => x == s[4][0] - 'a' ? 1 : 0), 2);
    }

    private void Shift(string[] s)
    {
        double high = samples[s[2]].Summary(s[0]);
        double low = Other(s[2]).Summary(s[0]);
        Same("difference", s[1], high - low, 2);
        Same(s[0], s[3], high);
        Same(s[0], s[4], low);
        if (s[5] != "")
            Same("ratio", s[5], 100 * (high / low - 1), 2);
        Require(s[6] != "" == samples[s[2]].Min() > Other(s[2]).Max(), "the overlap is wrong");
        Points("higher", high, low);
        Evident("shift", Tallies.Excess(samples[s[2]], Other(s[2])));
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
        if (s[3] != "")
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
