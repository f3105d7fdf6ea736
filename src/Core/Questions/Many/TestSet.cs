using GofNotebooks.Questions.Many;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks;

/// <summary>One of many tests.</summary>
/// <param name="Name">Its column or group.</param>
/// <param name="Result">The test.</param>
/// <param name="AdjustedPValue">Its p-value after Holm's adjustment for all of them.</param>
public sealed record NamedTest(string Name, TestResult Result, double AdjustedPValue)
{
    /// <summary>Whether the adjusted p-value is at most the level.</summary>
    public bool Rejects => AdjustedPValue <= Result.Alpha;
}

/// <summary>The same test of many columns or groups, with their p-values adjusted together.</summary>
public sealed class TestSet : IResult
{
    private TestSet(
        IReadOnlyList<NamedTest> tests,
        IReadOnlyList<(string, string)> skipped,
        IReadOnlyList<string> notes,
        bool isPartial
    )
    {
        Tests = tests;
        Skipped = skipped;
        Notes = notes;
        IsPartial = isPartial;
    }

    /// <summary>The strongest first.</summary>
    public IReadOnlyList<NamedTest> Tests { get; }

    /// <summary>Those that could not be tested.</summary>
    public IReadOnlyList<(string Name, string Reason)> Skipped { get; }

    /// <summary>What concerns them all.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether the time limit ended the work before every test was done.</summary>
    public bool IsPartial { get; }

    /// <summary>Runs a test of each name, with the options that it is handed. One that throws an <see cref="InputException"/> is skipped.</summary>
    /// <exception cref="InputException">The options cannot be used, or no test could be run.</exception>
    public static TestSet Run<TOptions>(IEnumerable<string> names, TOptions options, Func<string, TOptions, TestResult> test)
        where TOptions : SimulationOptions
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        string[] all = [.. names];
        Limits.Check(all.Length, 1, Limits.Tests, "The number of tests");
        List<(string Name, string Reason)> skipped = [];
        TestResult? Attempt(string name, TOptions own)
        {
            try
            {
                return test(name, own);
            }
            catch (InputException e) when (UserCode.SourceOf(e) is null)
            {
                skipped.Add((name, e.Message));
                return null;
            }
        }
        RunControl control = options.Start();
        List<(string Case, TestResult? Result)> done = Family.Run(all, options, control, Attempt);
        if (skipped.Count == done.Count)
            throw new InputException($"Nothing could be tested. {skipped[0].Name}: {skipped[0].Reason}");
        NamedTest[] tests =
        [
            .. Family
                .Adjusted(done.Where(one => one.Result is not null), one => one.Result!, all.Length - skipped.Count)
                .Select(one => new NamedTest(one.Test.Case, one.Test.Result!, one.Adjusted)),
        ];
        string[] notes = done.Count < all.Length ? [$"{control.StopReason} after {done.Count} of the {all.Length} tests."] : [];
        return new(tests, skipped, notes, done.Count < all.Length || Array.Exists(tests, one => one.Result.IsPartial));
    }

    /// <summary>A line for each test.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            [
                .. Tests.Select(test =>
                    $"{test.Name}: p = {Text.Number(test.Result.PValue, 4)}, adjusted to {Text.Number(test.AdjustedPValue, 4)}"
                ),
                .. Skipped.Select(one => $"{one.Name}: {one.Reason}"),
                .. Notes,
            ]
        );

    /// <summary>A copy that begins with notes on how the data was read.</summary>
    internal TestSet Annotated(IEnumerable<string> notes) => new(Tests, Skipped, [.. notes, .. Notes], IsPartial);
}
