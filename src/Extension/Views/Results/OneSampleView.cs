using GofNotebooks.Distributions;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>One sample against a law.</summary>
internal sealed class OneSampleView(GoodnessOfFitResult result) : TestView
{
    public override TestResult Result => result;

    public override string Claim => $"against {LawName()}{(result.Names.Count > 0 ? $" for {result.Names[0]}" : "")}";

    protected override ClassCounts? Classes => ClassCounts.Of(result);

    // For censored data that note also says where a limit was taken to lie.
    protected override bool IsRoutine(string note) =>
        result is { Grid: { } grid, Data.Rows: null }
        && note.StartsWith(Questions.Rounded.Rounding.FoundNote(grid), StringComparison.Ordinal);

    public override TestResult? Redrawn(Random random) => NullData.Of(result, random);

    public override string NullHypothesis()
    {
        string name = result.Names.Count > 0 ? $" of {result.Names[0]}" : "";
        string open = result.Estimated.Count > 0 ? $", for some value of {Text.List(result.Estimated)}" : "";
        return $"The values{name} are independent draws from {LawName()}{open}.";
    }

    public override string Resampling()
    {
        if (result is { Data.Weights: not null, Question.Options: { DrawnFrom: null, Sampler: null } })
            return RandomSigns;
        if (result.Battery.Data == typeof(InspectedData))
            return $"Each row's departure from what the distribution expects of it was given a random sign, {Text.Count(result.Replicates)} times over. "
                + "That imitates the scatter of the data when the null hypothesis is true, without knowing when the rows were inspected.";
        string drawn = $"{Text.Count(result.Replicates)} data sets like this one were drawn from";
        if (result.Estimated.Count == 0)
            return $"{drawn} the distribution, so that the null hypothesis is true for each.";
        return $"{drawn} the fitted distribution, and the distribution was fitted again to each. "
            + "The refitting matters: a distribution fitted to data lies closer to it than the true distribution does, "
            + "and tables that ignore this give p-values that are far too large.";
    }

    protected override Facts Facts()
    {
        GoodnessOfFitOptions options = result.Question.Options;
        string rounding = result.Resolution is null ? "" : $", rounded {result.Grid!.Wording}";
        string rate = options.Rate is { } mean ? $"; the size is Poisson with mean {Text.Count(mean)}" : "";
        string estimated = result.Estimated.Count switch
        {
            0 => "",
            <= 3 => $", with {Text.List(result.Estimated)} estimated",
            int many => $", with {many} parameters estimated",
        };
        MethodResult? minimised = MethodTable.Ordered(result).FirstOrDefault(method => method.Minimiser is not null);
        return new(
            ("Data", $"{(result.Names.Count > 0 ? result.Names[0] + ", " : "")}{Size(result.Data)}{rounding}{rate}"),
            ("Distribution", LawText() + estimated),
            ($"{Text.Percent(1 - result.Alpha)} intervals", EstimateText.Parameters(result)),
            ("Quantiles", EstimateText.Quantiles(result)),
            ("Chances", EstimateText.Beyond(result)),
            ("Minimum chi-square", minimised is null ? null : $"{minimised.Minimiser!.Describe(5)}, for {minimised.Name}"),
            ("Largest gap", GapText("the data's and the distribution's cumulative shares", result.Data.Order))
        );
    }

    public override IEnumerable<Chart> Charts() => FitCharts.Of(result);

    protected override string MarginSentence(MarginResult margin) =>
        MarginText.Sentence(margin, "the data less the distribution", result.Question.Options.Quantiles, result.Alpha);

    protected override void WriteOwnMembers(Json json)
    {
        json.Text("law", result.Law.ToString());
        json.Map("parameters", result.Parameters);
        json.Strings("estimated", result.Estimated);
        json.Number("aic", result.Aic);
        json.Number("resolution", result.Resolution);
        if (result.Rounding is { } direction)
            json.Text("rounding", direction.ToString().ToLowerInvariant());
        if (result.Grid?.Digits is { } digits)
            json.Number("significantDigits", digits);
        json.Number("n", result.Data.Size);
        json.Number("effectiveN", result.Data.EffectiveSize);
        WriteCensoring(json, result.Data);
        json.Object(
            "intervals",
            () =>
            {
                foreach ((string name, Estimate estimate) in result.Intervals)
                    json.Numbers(name, [estimate.Lower, estimate.Upper]);
            }
        );
        WriteEstimates(json, "quantiles", result.Quantiles, "level", "value");
        WriteEstimates(json, "beyond", result.Beyond, "value", "probability");
    }

    private static void WriteEstimates(
        Json json,
        string name,
        IReadOnlyDictionary<double, Estimate> estimates,
        string asked,
        string found
    ) =>
        json.Objects(
            name,
            estimates,
            pair =>
            {
                json.Number(asked, pair.Key);
                json.Number(found, pair.Value.Value);
                json.Number("lower", pair.Value.Lower);
                json.Number("upper", pair.Value.Upper);
            }
        );

    private string LawText()
    {
        const int Longest = 300;
        string law = result.Law.Describe(5);
        if (law.Length <= Longest)
            return law;
        return result.Law.Prototype is ICategories
            ? $"the given proportions of {result.Parameters.Count} classes"
            : law[..Longest] + "…";
    }

    // A family if every parameter was estimated, else the law with its given parameters.
    private string LawName()
    {
        if (result.Law.Prototype is ICategories)
            return "the given proportions";
        if (result.Law.Prototype is IComposite)
            return $"the {result.Law.Name} distribution";
        if (result.Estimated.Count == result.Parameters.Count && result.Estimated.Count > 0)
            return $"the {result.Law.Name} family";
        return result.Question.Law.ToString();
    }
}
