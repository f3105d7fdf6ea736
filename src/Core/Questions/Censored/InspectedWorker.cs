using GofNotebooks.Distributions;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Censored;

/// <summary>
/// Gives random signs to each row's <see cref="RowScores"/>. No replicate is drawn, so the times of the inspections need not be known.
/// </summary>
/// <param name="rows">The rows among the true values.</param>
/// <param name="fitter">Fits the law to them.</param>
internal sealed class InspectedWorker(Row[] rows, CensoredWorker fitter) : FitWorker
{
    private const int Width = InspectedData.Classes;

    private readonly InspectedData _data = new();
    private RowScores? _scores;

    public override Distribution Fitted => fitter.Fitted;

    private RowScores Scores => _scores ??= new RowScores(rows, Fitted);

    /// <summary>The sample is given at the start.</summary>
    public override bool Load(in SampleView x, in SampleView y) => fitter.Load(x, y);

    public override TestData Observe()
    {
        Scores.Total.CopyTo(_data.Excess, 0);
        _data.IsImpossible = Scores.IsImpossible;
        _data.Take(rows.Length);
        return _data;
    }

    [MethodImpl(Simd.Hot)]
    public override TestData Replicate(int index, RandomStream random)
    {
        Span<double> excess = _data.Excess;
        excess.Clear();
        ReadOnlySpan<double> residuals = Scores.Residuals;
        double size = SizeOfSigns(random);
        ulong bits = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            bits = i % 64 == 0 ? random.NextWord() : bits >> 1;
            Vec sign = Simd.All(size * (1 - 2 * (int)(bits & 1)));
            for (int j = 0; j < Width; j += Simd.Width)
                Simd.Store(Simd.Fma(sign, Simd.Load(residuals, i * Width + j), Simd.Load(excess, j)), excess, j);
        }
        _data.IsImpossible = false;
        _data.Take(rows.Length);
        return _data;
    }

    // Signs take the rows' own scatter for the truth. It is uncertain, the more so as the scores are skewed, so a replicate is
    // stretched as Student's t is, with half the rows as its degrees of freedom.
    private double SizeOfSigns(RandomStream random)
    {
        double shape = Math.Max(1, rows.Length / 4.0);
        Span<double> gamma = [0];
        GammaDraws.Fill(random, [shape], gamma);
        return Math.Sqrt(shape / gamma[0]);
    }
}
