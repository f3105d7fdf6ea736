using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>The estimates that need no law.</summary>
public class ShareCurveTests
{
    // After one inspection each, the estimate is the isotonic regression of what was found.
    [Fact]
    public void Turnbulls_estimate_of_single_inspections_is_isotonic()
    {
        var random = new Random(1);
        double[] visits = [.. Many(60, () => 3 * random.NextDouble()).Order()];
        double[] failed = Array.ConvertAll(visits, visit => Exponential(random) < visit ? 1.0 : 0);
        ShareCurve curve = Sample
            .Intervals(
                visits.Select((v, i) => failed[i] > 0 ? double.NaN : v),
                visits.Select((v, i) => failed[i] > 0 ? v : double.NaN)
            )
            .Curve;

        double Isotonic(int i) =>
            Enumerable
                .Range(0, i + 1)
                .Max(from => Enumerable.Range(i, visits.Length - i).Min(to => failed[from..(to + 1)].Average()));
        Assert.All(visits, (visit, i) => Assert.Equal(Isotonic(i), curve.ShareAt(visit), 2e-3));
    }

    [Fact]
    public void With_late_entry_only_those_who_have_entered_are_at_risk()
    {
        // Two are at risk at 2, three at 4, and the last alone at 7.
        Censoring[] marks = [Censoring.None, Censoring.None, Censoring.Above, Censoring.None];
        Sample data = Sample.Censored([2, 4, 5, 7], marks, entries: [0, 1, 3, 2]);
        Assert.All(
            [data.Curve, Turnbull.Of(data.Rows!)],
            curve =>
                Assert.All([0.5, 2.0 / 3, 2.0 / 3, 1], (share, i) => Assert.Equal(share, curve.ShareAt(data.Values[i]), 1e-4))
        );
    }

    [Theory]
    [InlineData(Censoring.Above)]
    [InlineData(Censoring.Below)]
    public void The_band_covers_the_true_share(Censoring side)
    {
        const int Runs = 2000;
        bool Covers(Random random)
        {
            double[] x = Normals(random, 80);
            double[] limits = Normals(random, 80, side == Censoring.Above ? 0.7 : -0.7);
            bool IsHidden(double value, double limit) => value > limit == (side == Censoring.Above);
            ShareCurve curve = Sample
                .Censored(
                    x.Zip(limits, (v, l) => IsHidden(v, l) ? l : v),
                    x.Zip(limits, (v, l) => IsHidden(v, l) ? side : Censoring.None)
                )
                .Curve;
            (double lower, double upper) = curve.Limits(Sorted.CountAtMost(curve.Values, 0) - 1, 0.05);
            return lower <= 0.5 && upper >= 0.5;
        }
        Share(0.95, (double)Seeded(Runs, Covers).Count(covers => covers) / Runs, Runs);
    }
}
