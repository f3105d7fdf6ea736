using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Rounded;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Continuous;

/// <summary>Replicates for the methods that take values as exact: drawn from the law as fitted on the grid, and rounded as the data was.</summary>
/// <param name="law">That law.</param>
/// <param name="grid">The data's grid.</param>
/// <param name="levels">The range of levels from which values are drawn.</param>
internal sealed class RoundedSource(Distribution law, RoundingGrid grid, (double From, double To) levels)
{
    private readonly LawSampler _sampler = LawSampler.Tabulated(law);

    /// <summary>
    /// Data that the law cannot be fitted to as exact, with a value rounded onto an end of the support, is tested in another way.
    /// So where <paramref name="canBeFitted"/> says that of an end, no replicate has a value there either.
    /// </summary>
    public static Func<RoundedSource> Factory(RoundedFit onGrid, Func<Sample, bool> canBeFitted)
    {
        Distribution law = onGrid.Maximum.Specified;
        RoundingGrid grid = onGrid.Grid!;
        (double lower, double upper) = onGrid.Law.Prototype.Reach;
        bool IsBarred(double end, int inward)
        {
            double written = double.IsFinite(end) ? grid.Round(end + inward * 1e-6 * grid.Step) : double.NaN;
            return inward * (written - end) <= 1e-9 * grid.Step && !canBeFitted(Sample.Of([.. onGrid.Recorded.Values, written]));
        }
        double from = IsBarred(lower, 1) ? law.At(grid.Upper(lower + 1e-6 * grid.Step)).P : 0;
        double to = IsBarred(upper, -1) ? law.At(grid.Lower(upper - 1e-6 * grid.Step)).P : 1;
        return () => new(law.Clone(), grid, (from, to));
    }

    [MethodImpl(Simd.Hot)]
    public void Draw(RandomStream random, Levels scratch, Span<double> x)
    {
        if (levels == (0, 1))
        {
            _sampler.Draw(random, scratch, x);
        }
        else
        {
            scratch.Reset(x.Length);
            SortedUniforms.Draw(random, scratch.P);
            Simd.Map(scratch.P, scratch.P, new Affine(levels.From, levels.To - levels.From));
            scratch.CompleteFromLower();
            _sampler.ValuesAt(scratch, x);
        }
        grid.RoundAll(x);
    }
}
