using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Statistics;

/// <summary>The one-sample statistics of weighted continuous data.</summary>
internal static class WeightedEdf
{
    /// <summary>
    /// The gaps of the process C(t) − C(∞)F(t), where C is the running total of the masses at the distinct
    /// values. For masses that sum to 1 that is F̂ − F. Between values C is constant, so the integrals are exact.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static EdfGaps Compute(ReadOnlySpan<double> masses, double size, Levels levels)
    {
        ReadOnlySpan<double> u = levels.P;
        ReadOnlySpan<double> logU = levels.LogP;
        ReadOnlySpan<double> logV = levels.LogQ;
        double all = Simd.Sum(masses, [], new Affine(0, 1));
        double running = 0;
        double highest = 0;
        double lowest = 0;
        double squares = 0;
        double ad = -all * all;
        double previous = 0;
        double after = 0;
        for (int i = 0; i < masses.Length; i++)
        {
            double before = running - all * u[i];
            squares += (u[i] - previous) * (after * after + after * before + before * before);
            // AD's logarithms, summed by parts. An impossible value's infinite term is the caller's to report.
            double lower = -(2 * running + masses[i]) * logU[i];
            double upper = (2 * (running - all) + masses[i]) * logV[i];
            ad += double.IsFinite(lower + upper) ? masses[i] * (lower + upper) : 0;
            running += masses[i];
            previous = u[i];
            after = before + masses[i];
            highest = double.MaxNative(highest, double.MaxNative(before, after));
            lowest = double.MinNative(lowest, double.MinNative(before, after));
        }
        return new EdfGaps(highest, -lowest, size * (squares + (1 - previous) * after * after) / 3, size * ad);
    }

    /// <summary>The largest distance between the EDF and the law, checking both corners of each step.</summary>
    [MethodImpl(Simd.Hot)]
    public static Gap LargestGap(in SampleView sample, Levels levels)
    {
        ReadOnlySpan<double> values = sample.Values;
        ReadOnlySpan<double> u = levels.P;
        double total = sample.TotalMass;
        double running = 0;
        double share = 0;
        var gap = new Gap(0, values[0]);
        for (int i = 0; i < values.Length; i++)
        {
            gap = gap.Widen(share - u[i], values[i]);
            running += sample.MassAt(i);
            share = running / total;
            gap = gap.Widen(share - u[i], values[i]);
        }
        return gap;
    }
}
