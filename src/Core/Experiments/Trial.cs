using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Numerics;

namespace GofNotebooks.Experiments;

/// <summary>One worker's means of drawing a design's data and loading it into a problem.</summary>
internal sealed class Trial(Design design, Problem problem, Sampler x, Sampler? y)
{
    public Problem Problem => problem;

    public static Func<Trial> Factory(Design design, PowerOptions options)
    {
        LawSampler[] xLaws = Sampler.Prepare(design.X);
        LawSampler[] yLaws = Sampler.Prepare(design.Y);
        return () =>
            new Trial(
                design,
                design.NewProblem(options),
                new Sampler(design.X, xLaws, design),
                design.Y is null ? null : new Sampler(design.Y, yLaws, design)
            );
    }

    [MethodImpl(Simd.Hot)]
    public bool Load(RandomStream random)
    {
        x.Draw(random);
        y?.Draw(random);
        design.Reshape?.Invoke(x.Sample, y!.Sample);
        return problem.Load(x.Sample.View, y is null ? default : y.Sample.View);
    }
}
