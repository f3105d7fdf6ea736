using System.Reflection;

namespace GofNotebooks.Views.Results;

/// <summary>The view of each kind of result.</summary>
internal static class Documents
{
    public static string Version { get; } =
        typeof(Documents).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static Document Of(IResult result) =>
        result switch
        {
            Document document => document,
            TestResult test => TestView.Of(test),
            Explained explained => ExplanationView.Of(explained.Result),
            LawRanking ranking => RankingView.Of(ranking),
            PowerCurve curve => PowerView.Of(curve),
            SampleSizeResult sizes => PowerView.Of(sizes),
            StudyResults studies => StudyView.Of(studies),
            MethodRanking ranking => AnalysisView.Of(ranking),
            BestSelection selection => AnalysisView.Of(selection),
            KindComparison kinds => AnalysisView.Of(kinds),
            PaperAgreement agreement => AnalysisView.Of(agreement),
            CombinedComparison combined => AnalysisView.Of(combined),
            SmallestPValues smallest => AnalysisView.Of(smallest),
            ClassCountResults classes => AnalysisView.Of(classes),
            _ => throw new ArgumentException(
                $"{result?.GetType().Name ?? "null"} is not a result of GofNotebooks.",
                nameof(result)
            ),
        };

    /// <summary>Enough to repeat the work.</summary>
    public static Footer Footer(string work, long seed) =>
        new(string.Create(CultureInfo.InvariantCulture, $"{work}; seed {seed}; GofNotebooks {Version}"));

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}

/// <summary>A test result that is to be shown with its explanation.</summary>
internal sealed record Explained(TestResult Result) : IResult;
