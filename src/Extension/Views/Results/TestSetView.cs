using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>Many tests as one table, the strongest first.</summary>
internal sealed class TestSetView(TestSet set) : View
{
    // Charts are most of a page's size, so the weaker of very many results go without.
    private const int MostWithCharts = 20;

    private const int MostNamed = 5;

    private TestResult First => set.Tests[0].Result;

    public override Document ToDocument()
    {
        (string, Func<Document>) Whole(NamedTest test, int place) =>
            (
                $"{test.Name}: the whole result",
                () => place < MostWithCharts ? Documents.Of(test.Result) : WithoutCharts(Documents.Of(test.Result))
            );
        IEnumerable<string> cautions = set
            .Tests.SelectMany(test => test.Result.Answer.Cautions, (test, note) => (note, test.Name))
            .GroupBy(pair => pair.note, pair => pair.Name)
            .Select(note => note.Count() == set.Tests.Count ? note.Key : $"{Named([.. note])}: {note.Key}");
        return new Document(
            First.Margin is null ? null : MarginVerdicts(),
            First.Margin is null ? new Verdict(Sentence(), set.Tests[0].Rejects) : new Paragraph(Sentence()),
            Table(),
            new Notes([.. set.Skipped.Select(one => $"{one.Name} was not tested. {one.Reason}"), .. set.Notes, .. cautions]),
            new Further([.. set.Tests.Select(Whole)]),
            Documents.Footer(
                $"Up to {Text.Count(set.Tests.Max(test => test.Result.DecisiveReplicates), "replicate")} for each test, as its p-value needed",
                First.Seed
            )
        )
        {
            Data = new Grid(
                ["name", "n", "p_value", "adjusted_p_value", "gap", "shift", "shift_lower", "shift_upper", "margin", "finding"],
                [.. set.Tests.Select(DataRow)]
            ),
        };
    }

    public override void WriteMembers(Json json)
    {
        json.Objects(
            "tests",
            set.Tests,
            test =>
            {
                json.Text("name", test.Name);
                json.Number("adjustedPValue", test.AdjustedPValue);
                json.Boolean("rejectsAdjusted", test.Rejects);
                OfTest(test.Result).WriteMembers(json);
            }
        );
        json.Objects(
            "skipped",
            set.Skipped,
            one =>
            {
                json.Text("name", one.Name);
                json.Text("reason", one.Reason);
            }
        );
        json.Ending(set.IsPartial, set.Notes);
    }

    private static Document WithoutCharts(Document document) =>
        document with
        {
            Parts = [.. document.Blocks.Where(block => block is not Figures)],
        };

    private static string Named(string[] names) =>
        Text.List(names.Length <= MostNamed ? names : [.. names[..(MostNamed - 1)], $"{names.Length - MostNamed + 1} more"]);

    private static double SizeOf(TestResult result) =>
        result switch
        {
            GoodnessOfFitResult fit => fit.Data.Size,
            TwoSampleResult { Given.Pairs: { } pairs } => pairs.Length,
            TwoSampleResult two => two.X.Size + two.Y.Size,
            _ => ((SeveralSampleResult)result).Samples.Sum(sample => sample.Size),
        };

    private static string FindingOf(NamedTest test) => test.Rejects && test.Result.Findings is [var first, ..] ? first.Text : "";

    private static Cell[] DataRow(NamedTest test)
    {
        Estimate? shift = (test.Result as TwoSampleResult)?.Difference?.Shift;
        string margin = test.Result.Margin is { } judged ? MarginText.Word(judged) : "";
        return
        [
            test.Name,
            SizeOf(test.Result),
            test.Result.PValue,
            test.AdjustedPValue,
            test.Result.Gap.Distance,
            shift?.Value,
            shift?.Lower,
            shift?.Upper,
            margin,
            FindingOf(test),
        ];
    }

    private string Sentence()
    {
        string claim = OfTest(First is GoodnessOfFitResult ? First.Annotated([], []) : First).Claim;
        string[] rejected = [.. set.Tests.Where(test => test.Rejects).Select(test => test.Name)];
        string tests =
            $"{Text.Count(set.Tests.Count, "test")} at the {Text.Percent(First.Alpha)} level, adjusted for their number";
        return PowerView.Partial(set.IsPartial)
            + (
                rejected.Length == 0
                    ? $"No evidence {claim} in any of {tests}."
                    : $"Evidence {claim} in {rejected.Length} of {tests}: {Named(rejected)}."
            );
    }

    private Verdict MarginVerdicts()
    {
        string[] With(MarginVerdict verdict) =>
            [.. set.Tests.Where(test => test.Result.Margin!.Verdict == verdict).Select(test => test.Name)];
        string[] beyond = With(MarginVerdict.Beyond);
        string named = beyond.Length == 0 ? "" : $" ({Named(beyond)})";
        return new(
            $"Against the margin of {First.Margin!.Margin}: {beyond.Length} beyond{named}, {With(MarginVerdict.Within).Length} within, and {With(MarginVerdict.Undecided).Length} undecided.",
            beyond.Length > 0
        );
    }

    private Grid Table()
    {
        Cell[] Row(NamedTest test)
        {
            TestResult result = test.Result;
            TestView view = OfTest(result);
            Mark mark = test.Rejects ? Mark.Strong : Mark.None;
            return
            [
                new(test.Name, Mark: mark),
                new(Text.Count(SizeOf(result)), SizeOf(result)),
                PValueText.Of(result.Decisive, result) with
                {
                    Aside = null,
                },
                PValueText.Adjusted(test.AdjustedPValue, result),
                view.Magnitude with
                {
                    Value = null,
                    Picture = () => view.Charts().First(),
                },
                .. result.Margin is { } margin ? [MarginText.Word(margin)] : Array.Empty<Cell>(),
                FindingOf(test),
            ];
        }
        string shift = First is TwoSampleResult { Names: [var first, var second] }
            ? $" A shift is {second} less {first}, with its {Text.Percent(1 - First.Alpha)} interval."
            : "";
        return new(
            [
                "Name",
                "n",
                "p-value",
                "Adjusted",
                "Size",
                .. First.Margin is null ? Array.Empty<string>() : ["Margin"],
                "First finding",
            ],
            [.. set.Tests.Select(Row)]
        )
        {
            Legend = $"The adjustment is Holm's.{shift} A gap is the largest between cumulative shares.",
        };
    }
}
