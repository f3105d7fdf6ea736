namespace GofNotebooks.Statistics;

/// <summary>The ways in which chi-square's classes are formed.</summary>
internal enum ClassRule
{
    ManyEqualWidths,
    FewEqualWidths,
    ManyEqualShares,
    FewEqualShares,

    /// <summary>Runs of the classes that counted data has already.</summary>
    Many,
    Few,
}

/// <summary>The two ways of measuring observed against expected counts.</summary>
internal enum Divergence
{
    Pearson,
    LikelihoodRatio,
}

/// <summary>How chi-square classes are formed and judged. With a rate, the sample size is random and has that mean.</summary>
internal sealed record ChiSquareRules(int Large, int Small, double LeastExpected, double? Rate = null, bool Minimise = false)
{
    public int ClassesAsked(ClassRule rule) =>
        rule is ClassRule.FewEqualWidths or ClassRule.FewEqualShares or ClassRule.Few ? Small : Large;
}
