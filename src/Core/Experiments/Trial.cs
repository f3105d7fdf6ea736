using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;

namespace GofNotebooks.Experiments;

/// <summary>One worker's means of drawing a design's data and loading it into a worker.</summary>
internal sealed class Trial(Design design, Worker worker, Sampler x, Sampler? y)
{
    public Worker Worker => worker;

    public static Func<Trial> Factory(Design design, PowerOptions options)
    {
        LawSampler[] xLaws = Sampler.Prepare(design.X);
        LawSampler[] yLaws = Sampler.Prepare(design.Y);
        return () =>
            new Trial(
                design,
                design.NewWorker(options),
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
        return worker.Load(x.Sample.View, y is null ? default : y.Sample.View);
    }
}
