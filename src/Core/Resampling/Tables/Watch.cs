using GofNotebooks.Numerics;

namespace GofNotebooks.Resampling.Tables;

/// <summary>
/// Which of the counted rows are kept as contenders: those that other knots might give as much evidence as the data. They show
/// how much the pilot's chance moves the omnibus p-value.
/// </summary>
/// <param name="Width">The number of the omnibus test's columns.</param>
/// <param name="LeastEvidence">A contender has at least this.</param>
/// <param name="Until">The index of the replicate at which there should be enough of them.</param>
internal sealed record Watch(int Width, double LeastEvidence, int Until)
{
    private const double Wanted = 20_000;

    // Contenders are at most this many times as common as rows with the data's evidence, and have at least this share of it.
    private const int Commoner = 20;
    private const double LeastShare = 0.01;

    /// <summary>From the evidence of the pilot's rows, which is reordered, and that of the data.</summary>
    public static Watch Of(int width, Span<double> pilot, double observed)
    {
        if (width == 0)
            return new(0, 0, 0);
        int rank = Math.Min(pilot.Length, Commoner * (1 + Simd.CountAtLeast(pilot, observed)));
        double least = Math.Clamp(Sorted.Select(pilot, pilot.Length - rank), LeastShare * observed, observed);
        double until = Wanted * pilot.Length / (1 + Simd.CountAtLeast(pilot, least));
        return new(width, least, (int)Math.Min(until, int.MaxValue));
    }
}
