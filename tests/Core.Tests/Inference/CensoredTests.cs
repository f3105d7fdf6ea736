using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

public class CensoredTests
{
    private const int Runs = 600;

    // The limits below and above for one subject, whose values have a median near 1.
    private static readonly Dictionary<string, Func<Random, (double Floor, double Ceiling)>> Schemes = new()
    {
        ["at random, 60%"] = r => (0, 0.9 * Exponential(r)),
        ["at one time, 60%"] = _ => (0, 0.78),
        ["two detection limits"] = r => (r.Next(2) == 0 ? 0.4 : 0.8, double.PositiveInfinity),
        ["on both sides"] = _ => (0.5, 2),
    };

    public static TheoryData<string> Names => [.. Schemes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_true_null_is_rejected_five_percent_of_the_time(string scheme) =>
        Share(
            0.05,
            Seeded(Runs, r => Test(r, scheme, 50, () => Math.Exp(Normal(r)), Laws.LogNormal()).Rejects).Count(rejects => rejects)
                / (double)Runs,
            Runs
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void A_false_null_is_detected(string scheme)
    {
        GoodnessOfFitResult[] results = Seeded(20, r =>
            Test(r, scheme, 300, () => Math.Exp(0.5 * Normal(r)), Laws.Exponential())
        );
        Assert.InRange(results.Count(result => result.Findings is [{ Kind: "survival" }]), 18, 20);
    }

    // From survreg in R 4.2.
    [Fact]
    public void Limits_on_both_sides_are_fitted_by_their_likelihood()
    {
        double[] values = [0.5, 0.5, 0.5, 0.8, 1, 1, 1.3, 2.1, 2.6, 4.4, 7.9, 10, 10];
        Sample data = Sample.Censored(
            values,
            "<<<=<<=====>>".Select(sign =>
                sign switch
                {
                    '<' => Censoring.Below,
                    '>' => Censoring.Above,
                    _ => Censoring.None,
                }
            )
        );
        GoodnessOfFitResult result = GoodnessOfFit.Test(data, Laws.LogNormal(), new() { Replicates = 19 });
        Close(0.2032437659, result.Parameters["meanlog"], 1e-6);
        Close(2.100646898, result.Parameters["sdlog"], 1e-6);
        Close(52.91709472, result.Aic, 1e-8);
    }

    [Fact]
    public void What_is_not_supported_is_refused_by_name()
    {
        Sample data = Sample.Censored([1, 2, 3, 4], [Censoring.None, Censoring.None, Censoring.None, Censoring.Above]);
        Refused(() => TwoSample.Test(data, Sample.Of([1, 2], [1, 2])), "Censored samples", "weights");
        Refused(() => TwoSample.Test(data, Sample.Intervals([1, 2], [3, 4])), "intervals cannot be compared");
        Refused(() => GoodnessOfFit.Test(data, Laws.DiscreteUniform()), "cannot be estimated");
        Refused(() => Sample.Intervals([1, 5], [2, 4]), "index 1", "above its upper end");
    }

    private static GoodnessOfFitResult Test(Random r, string scheme, int n, Func<double> draw, Law law)
    {
        (double Value, Censoring Kind) Record(double value)
        {
            (double floor, double ceiling) = Schemes[scheme](r);
            if (value < floor)
                return (floor, Censoring.Below);
            return value > ceiling ? (ceiling, Censoring.Above) : (value, Censoring.None);
        }
        (double Value, Censoring Kind)[] records = Array.ConvertAll(Many(n, draw), Record);
        Sample data = Sample.Censored(records.Select(record => record.Value), records.Select(record => record.Kind));
        return GoodnessOfFit.Test(
            data,
            law,
            new()
            {
                Replicates = 39,
                Threads = 1,
                Seed = r.Next(),
            }
        );
    }
}
