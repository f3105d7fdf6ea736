namespace GofNotebooks.Statistics;

/// <summary>Where each statistic stands in a <see cref="Row"/>. Users' statistics follow the built-in ones.</summary>
internal static class Slot
{
    public const int KS = 0;
    public const int Kuiper = 1;
    public const int CvM = 2;
    public const int AD = 3;
    public const int Watson = 4;
    public const int LR = 4;
    public const int ZA = 5;
    public const int ZK = 6;
    public const int ZC = 7;
    public const int Wassp1 = 8;
    public const int FirstChiSquare = 9;
    public const int FirstCustom = 17;

    public static int ChiSquare(bool equalProbability, bool small, bool likelihood = false) =>
        FirstChiSquare + (likelihood ? 4 : 0) + (equalProbability ? 2 : 0) + (small ? 1 : 0);

    public static bool IsChiSquare(int slot) => slot is >= FirstChiSquare and < FirstCustom;
}

/// <summary>The statistics of one data set. Kernels fill at least the wanted slots.</summary>
internal sealed class Row(bool[] wanted)
{
    public bool[] Wanted => wanted;

    /// <summary>As reported; NaN where the method does not apply.</summary>
    public double[] Statistic { get; } = new double[wanted.Length];

    /// <summary>As ranked, larger being more extreme. For a method with its own p-value it is −log p.</summary>
    public double[] Score { get; } = new double[wanted.Length];

    public int[] Df { get; } = new int[wanted.Length];

    /// <summary>Where a caller provides it, receives the law that each minimum chi-square statistic arrived at.</summary>
    public Law?[]? Minimisers { get; init; }

    /// <summary>The offset is a constant of the test that would swamp the score's digits.</summary>
    public void Set(int slot, double score, double offset = 0) => (Statistic[slot], Score[slot]) = (score + offset, score);

    public void SetChiSquare(int slot, double statistic, int df) =>
        (Statistic[slot], Score[slot], Df[slot]) =
            df < 1 ? (double.NaN, 0, df) : (statistic, IncompleteGamma.ChiSquareSurprise(statistic, df), df);

    /// <summary>Whether either chi-square statistic on these classes is wanted.</summary>
    public bool WantsClasses(bool equalProbability, bool small) =>
        wanted[Slot.ChiSquare(equalProbability, small)] || wanted[Slot.ChiSquare(equalProbability, small, likelihood: true)];
}
