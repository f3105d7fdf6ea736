namespace GofNotebooks;

/// <summary>Several laws tested on the same data.</summary>
public sealed class LawRanking : IResult
{
    internal LawRanking(IReadOnlyList<GoodnessOfFitResult> results, IReadOnlyList<string> notes, bool isPartial)
    {
        IsPartial = isPartial;
        Results = results;
        Notes = notes;
    }

    /// <summary>Best first: the laws that are not rejected and then the rest, each by ascending AIC.</summary>
    public IReadOnlyList<GoodnessOfFitResult> Results { get; }

    /// <summary>Cautions, and the laws that were left out.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether the time limit ended the work before every law had been fully tested.</summary>
    public bool IsPartial { get; }

    /// <summary>A line for each law.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            Results.Select(r => $"{r.Law}: p = {Text.Number(r.PValue, 4)}, AIC = {Text.Number(r.Aic)}").Concat(Notes)
        );

    internal LawRanking Annotated(IReadOnlyList<string> names, IEnumerable<string> notes) =>
        new([.. Results.Select(result => result.Annotated(names, []))], [.. notes, .. Notes], IsPartial);
}
