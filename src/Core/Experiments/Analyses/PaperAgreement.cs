using GofNotebooks.Experiments.Studies;

namespace GofNotebooks;

/// <summary>Our power figures against the paper's.</summary>
public sealed class PaperAgreement : IResult
{
    internal const double Tolerance = 0.07;

    internal PaperAgreement(StudyResults results)
    {
        if (results.At != StudyPoints.Table)
            throw new InputException($"Comparing with the paper's power tables needs {Term.AtTable}.");
        Results = results;
        (PaperFigures.Cell Cell, double Ours)[] cells =
        [
            .. from result in results.Studies
            from cell in PaperFigures.Of(result.Study)
            where result.Singles.Contains(cell.Method)
            select (cell, result.Curve.MeanPower(cell.Method)),
        ];
        Cells = cells.Length;
        Differences = cells
            .Where(c => Math.Abs(c.Ours - c.Cell.Power) > Tolerance + 1e-12)
            .CountBy(c => c.Cell.Difference == "" ? "borderline" : c.Cell.Difference)
            .OrderByDescending(cause => cause.Value)
            .ToDictionary();
    }

    /// <summary>The number of figures compared.</summary>
    public int Cells { get; }

    /// <summary>The number within 7 points of the paper's.</summary>
    public int Agreeing => Cells - Differences.Values.Sum();

    /// <summary>The number of the others, by cause.</summary>
    public IReadOnlyDictionary<string, int> Differences { get; }

    internal StudyResults Results { get; }
}
