using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Questions.Many;

/// <summary>Runs tests whose p-values are adjusted together, by Holm's rule. That holds however they depend on each other.</summary>
internal static class Family
{
    /// <summary>Each case in turn, as far as time allows, with the options of the sequential rule.</summary>
    public static List<(TCase Case, TResult Result)> Run<TCase, TOptions, TResult>(
        IReadOnlyList<TCase> cases,
        TOptions options,
        RunControl control,
        Func<TCase, TOptions, TResult> test
    )
        where TOptions : SimulationOptions
    {
        SimulationOptions each = Looks.ForFamily(options, cases.Count);
        List<(TCase, TResult)> results = [];
        foreach (TCase one in cases.TakeWhile((_, i) => i == 0 || !control.ShouldStop))
        {
            results.Add((one, test(one, (TOptions)(each with { Progress = null, TimeLimit = control.TimeLeft }))));
            control.Report((double)results.Count / cases.Count);
        }
        return results;
    }

    /// <summary>The tests from the strongest, each with its adjusted p-value in a family of so many.</summary>
    public static IEnumerable<(T Test, double Adjusted)> Adjusted<T>(IEnumerable<T> tests, Func<T, TestResult> result, int count)
    {
        double adjusted = 0;

        // Among the least p-values that replicates can give, the wider gap comes first.
        foreach (
            (int place, T test) in tests
                .OrderBy(test => result(test).PValue)
                .ThenByDescending(test => result(test).Gap.Distance)
                .Index()
        )
        {
            adjusted = Math.Max(adjusted, Math.Min(1, (count - place) * result(test).PValue));
            yield return (test, adjusted);
        }
    }
}
