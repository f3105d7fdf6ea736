using GofNotebooks.Methods.Inputs;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>n ∫ (F̂ − F)² dF.</summary>
internal static class CramerVonMises
{
    public static Method Method { get; } =
        new("CvM")
        {
            Title = "Cramér–von Mises",
            Source = "Cramér (1928), Skandinavisk Aktuarietidskrift 11, 13–74",
            Description = "Cramér–von Mises: the mean squared gap. Sees small differences that persist over a wide range.",
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data => 1 / (12.0 * data.Size) + data.Sums.Squares),
                Formula.On<CountedData>(data => Measure.Plus(data.Gaps.Squares, 1 / (12 * data.Size))),
                Formula.On<GapData>(data => data.Gaps.Squares),
            ],
            LimitLaw = cvm => LimitLaws.CramerVonMises(cvm.Value),
        };
}
