using GofNotebooks.Methods.Inputs;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>The methods for paired samples. Each is the size of a standardised sum over the pairs.</summary>
internal static class PairedMethods
{
    public static Method[] All { get; } =
    [
        new("MeanDiff")
        {
            Title = "mean difference",
            Description = "The mean of the differences. It orders data as the paired t-test does.",
            Formulas = [Formula.On<PairedData>(data => Math.Abs(data.Omnibus().Mean))],
        },
        new("SignedRank")
        {
            Title = "Wilcoxon signed-rank",
            Source = "Wilcoxon (1945), Biometrics Bulletin 1, 80–83",
            Description = "Wilcoxon's signed ranks of the differences. A shift, undisturbed by wild pairs.",
            Formulas = [Formula.On<PairedData>(data => Math.Abs(data.Omnibus().Shift))],
        },
        new("Pitman")
        {
            Title = "Pitman–Morgan",
            Source = "Pitman (1939), Biometrika 31, 9–12",
            Description = "Pitman–Morgan: whether differences go with sums, as they do when the spreads differ.",
            Formulas = [Formula.On<PairedData>(data => Math.Abs(data.Omnibus().Variance))],
        },
    ];
}
