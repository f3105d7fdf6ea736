using GofNotebooks.Inference.Rankings;

namespace GofNotebooks;

/// <summary>Several laws tested on the same data.</summary>
public sealed class LawRanking : IResult
{
    internal LawRanking(IEnumerable<GoodnessOfFitResult> results, IReadOnlyList<string> notes, bool isPartial)
    {
        (GoodnessOfFitResult Result, double Adjusted)[] ranked =
        [
            .. results
                .Select(result => (Result: result, Adjusted: result.Aic + EndCharge.Of(result.Fit)))
                .OrderBy(entry => entry.Result.Rejects)
                .ThenBy(entry => entry.Adjusted),
        ];
        IsPartial = isPartial;
        Results = Array.ConvertAll(ranked, entry => entry.Result);
        AdjustedAics = Array.ConvertAll(ranked, entry => entry.Adjusted);
        Notes = notes;
    }

    /// <summary>Best first: the laws that are not rejected and then the rest, each by <see cref="AdjustedAics"/>.</summary>
    public IReadOnlyList<GoodnessOfFitResult> Results { get; }

    /// <summary>For each result, its AIC plus a charge for each steep end of the law's range that was estimated.</summary>
    public IReadOnlyList<double> AdjustedAics { get; }

    /// <summary>The laws that are not rejected, and that the data cannot tell from the first, which is among them.</summary>
    public IReadOnlyList<GoodnessOfFitResult> Plausible =>
        [.. Results.Where((result, i) => !result.Rejects && AdjustedAics[i] <= AdjustedAics[0] + MarginAt(result.Alpha))];

    /// <summary>Cautions, and the laws that were left out.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether the time limit ended the work before every law had been fully tested.</summary>
    public bool IsPartial { get; }

    /// <summary>A line for each law.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Results.Select(Line).Concat(Notes));

    /// <summary>The difference in AIC that stands for a likelihood ratio of 1/α.</summary>
    internal static double MarginAt(double alpha) => -2 * Math.Log(alpha);

    internal LawRanking Annotated(IReadOnlyList<string> names, IEnumerable<string> notes) =>
        new(Results.Select(result => result.Annotated(names, [])), [.. notes, .. Notes], IsPartial);

    private string Line(GoodnessOfFitResult result, int i) =>
        $"{result.Law}: p = {Text.Number(result.PValue, 4)}, AIC = {Text.Number(result.Aic)}"
        + (AdjustedAics[i] > result.Aic ? $", adjusted to {Text.Number(AdjustedAics[i])}" : "");
}
