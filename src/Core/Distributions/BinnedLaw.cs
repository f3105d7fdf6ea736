using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Distributions;

/// <summary>A law over the bins of a histogram.</summary>
internal static class BinnedLaw
{
    /// <summary>The law's probability of each bin, given that a value is in one of them. Returns the probability of that.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Probabilities(this Bins bins, Distribution law, Levels scratch, Span<double> p)
    {
        law.Evaluate(bins.Edges, scratch);
        ReadOnlySpan<double> masses = scratch.Masses();
        ReadOnlySpan<int> upperEdges = bins.UpperEdges;
        double covered = 0;
        for (int i = 0; i < p.Length; i++)
        {
            p[i] = masses[upperEdges[i]];
            covered += p[i];
        }
        Simd.Map(p, p, new Affine(0, 1 / covered));
        return covered;
    }
}
