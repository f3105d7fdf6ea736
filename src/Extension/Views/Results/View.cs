using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>How a result is shown: its document, which the formats write, and its JSON.</summary>
internal abstract class View
{
    /// <summary>The one place that asks for a result's type.</summary>
    public static View Of(IResult result) =>
        result switch
        {
            TestResult test => OfTest(test),
            Explained explained => new ExplanationView(OfTest(explained.Result)),
            TestSet set => new TestSetView(set),
            LawRanking ranking => new RankingView(ranking),
            PowerCurve curve => new PowerView(curve),
            SampleSizeResult sizes => new SampleSizeView(sizes),
            StudyResults studies => new StudyView(studies),
            MethodRanking ranking => new TableView(AnalysisDocuments.Of(ranking)),
            BestSelection selection => new TableView(AnalysisDocuments.Of(selection)),
            KindComparison kinds => new TableView(AnalysisDocuments.Of(kinds)),
            PaperAgreement agreement => new TableView(AnalysisDocuments.Of(agreement)),
            CombinedComparison combined => new TableView(AnalysisDocuments.Of(combined)),
            SmallestPValues smallest => new TableView(AnalysisDocuments.Of(smallest)),
            ClassCountResults classes => new TableView(AnalysisDocuments.Of(classes)),
            Document document => new TableView(document),
            _ => throw new ArgumentException(
                $"{result?.GetType().Name ?? "null"} is not a result of GofNotebooks.",
                nameof(result)
            ),
        };

    /// <summary>The result with its explanation, if it is of a kind that has one.</summary>
    public static IResult Explaining(IResult result) => result is TestResult test ? new Explained(test) : result;

    public abstract Document ToDocument();

    /// <summary>The members' names are a contract: add to them, but never rename. docs/commands.md describes them.</summary>
    public abstract void WriteMembers(Json json);

    public static TestView OfTest(TestResult result) =>
        result switch
        {
            GoodnessOfFitResult fit => new OneSampleView(fit),
            SeveralSampleResult groups => new GroupsView(groups),
            TwoSampleResult { Given.Pairs: { } pairs } paired => new PairsView(paired, pairs),
            _ => new TwoSampleView((TwoSampleResult)result),
        };

    private sealed record Explained(TestResult Result) : IResult;
}
