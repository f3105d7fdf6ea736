namespace GofNotebooks.Statistics;

/// <summary>What one pass finds in the gaps between an EDF and a law, or between two EDFs. Sums are scaled by the sample size.</summary>
/// <param name="Above">The largest gap in one direction.</param>
/// <param name="Below">The largest in the other.</param>
/// <param name="Squares">The squared gaps, weighted by probability.</param>
/// <param name="TailSquares">The same, each divided by F(1 − F).</param>
internal readonly record struct EdfGaps(double Above, double Below, double Squares, double TailSquares)
{
    public double Largest => Math.Max(Above, Below);

    public double Range => Above + Below;

    /// <summary>The squares about the mean gap, for counts against a law.</summary>
    public double CentredSquares { get; init; }

    /// <summary>The squares written in ranks, less their constant, for two samples.</summary>
    public double RankSquares { get; init; }

    /// <summary>The area between the two functions, where there are no weights.</summary>
    public double Area { get; init; }
}
