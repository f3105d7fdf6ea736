using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>A test result followed by what it means, for a reader who is learning.</summary>
internal sealed class ExplanationView(TestView test) : View
{
    private const string Omnibus =
        "The verdict comes from the omnibus test. It asks a few sharp questions: is the data shifted, wider or narrower, skewed, bumpy, or odd in a tail? "
        + "It adds up the evidence from all of them, and its p-value is the share of the simulated data sets, with the real one among them, that have at least as much.";

    public override Document ToDocument()
    {
        TestResult result = test.Result;
        Document plain = test.ToDocument();
        MethodResult[] simulated =
        [
            .. result
                .Methods.Where(m => m.Simulated.Length > 0 && !m.Method.IsOptional)
                .OrderBy(m => !result.CombinedMethods.Contains(m.Name))
                .Take(2),
        ];
        bool isSingle = PValueText.OnlyMethod(result) is not null;
        IEnumerable<Chart> Gap() =>
            test.Charts().Where(chart => chart.ShowsGap).Select(chart => TeachingCharts.WithGap(chart, result.Gap));
        return plain with
        {
            Parts =
            [
                .. plain.Parts[..^1].Where(block => block is not Account),
                new Title("The hypotheses"),
                new Facts(
                    ("Null", test.NullHypothesis()),
                    ("Alternative", "Anything else: a difference of location, spread, shape or tails.")
                ),
                new Title("What each method is sensitive to"),
                new Grid(
                    ["Method", "Sensitive to"],
                    [
                        .. result
                            .Methods.GroupBy(m => m.Method.Description)
                            .Select(group => new Cell[] { string.Join(", ", group.Select(m => m.Name)), group.Key }),
                    ]
                ),
                new Title("How the p-value was found"),
                new Paragraph(Procedure(result)),
                isSingle ? null : new Paragraph(Combination(result)),
                result.Verdict == VerdictSource.Omnibus ? new Paragraph(Omnibus) : null,
                new Figures(() => Gap().Concat(simulated.Select(TeachingCharts.Tail))),
                .. Lineup(),
                new Title("How to read it"),
                new Paragraph(Reading(result)),
                new Title("For a report"),
                new Facts(("Methods", plain.Blocks.OfType<Account>().Single().Text)),
                plain.Parts[^1],
            ],
        };
    }

    public override void WriteMembers(Json json)
    {
        test.WriteMembers(json);
        json.Strings("explanation", ToDocument().Blocks.OfType<Paragraph>().Select(paragraph => paragraph.Text));
    }

    // A draw that cannot be fitted is passed over, as a replicate would be.
    private Block[] Lineup()
    {
        const int Draws = 8;

        var random = new Numerics.RandomStream(test.Result.Seed);
        TestResult? Attempt()
        {
            try
            {
                return test.Redrawn(random);
            }
            catch (InputException)
            {
                return null;
            }
        }
        List<TestResult> panels = [.. Enumerable.Range(0, 3 * Draws).Select(_ => Attempt()).OfType<TestResult>().Take(Draws)];
        if (panels.Count < Draws)
            return [];
        int place = random.Next(Draws + 1);
        panels.Insert(place, test.Result);
        return
        [
            new Title("What chance looks like"),
            new Bullets(
                ["Of nine charts, one is the data, and eight were drawn with the null hypothesis true. Can you tell which?"]
            ),
            new Figures(() => panels.Select((panel, i) => TeachingCharts.Anonymous(OfTest(panel).Charts().First(), i + 1))),
            new Folded("The answer", new Footer($"The data is in panel {place + 1}.")),
        ];
    }

    private string Procedure(TestResult result)
    {
        const string LargeSample =
            "Only the omnibus test was simulated. Each method's statistic was compared with the distribution "
            + "that it follows in very large samples when the null hypothesis is true.";
        const string Share =
            " A method's p-value is the share of these, with the real data among them, "
            + "whose statistic is at least as large as the real one.";
        string how = result switch
        {
            { Combined.Source: PValueSource.Asymptotic } => LargeSample,
            { Source: PValueSource.Exact } =>
                "If the null hypothesis is true, it is an accident which values fell in which sample. "
                    + $"All {Text.Count(result.Replicates)} ways of dealing them out again were tried.{Share}",
            _ => test.Resampling() + Share,
        };
        return PValueText.OnlyMethod(result) is null && result.Methods.Any(m => m.Source == PValueSource.ChiSquare)
            ? $"{how} The chi-square methods use the chi-square distribution instead, which is an approximation."
            : how;
    }

    private static string Combination(TestResult result)
    {
        string methods = Text.List(result.CombinedMethods);
        if (result.CombinedMethods.Count == 1)
            return $"The combined p-value rests on {methods} alone.";
        string remedy =
            result.Combined.Source == PValueSource.Asymptotic
                ? $"was multiplied by {result.CombinedMethods.Count}"
                : "was found for every simulated data set too, and the combined p-value is the share that did as well as the real data by chance";
        return "Trying several methods and reporting the smallest p-value would raise false alarms too often. "
            + $"So the smallest p-value of {methods} {remedy}.";
    }

    private static string Reading(TestResult result) =>
        $"If the null hypothesis were true, data that departs from it at least this much would turn up {(result.PValue < 0.001 ? "less than 0.1%" : $"about {Text.Percent(result.PValue, 2)}")} of the time. "
        + (
            result.Rejects
                ? $"That is within the {Text.Percent(result.Alpha)} chosen in advance, so the null hypothesis is rejected. Whether the difference matters is another question: look at the charts."
                : $"That is more than the {Text.Percent(result.Alpha)} chosen in advance, so the null hypothesis stands. It has not been proved: a small sample can hide a large difference, "
                    + "and a power study tells how large."
        )
        + " A p-value is not the probability that the null hypothesis is true.";
}
