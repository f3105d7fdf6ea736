using GofNotebooks.Distributions.Sampling;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;

namespace GofNotebooks.Experiments;

/// <summary>One worker's means of drawing a design's data and loading it into a worker.</summary>
internal sealed class Trial(Design design, PowerOptions options, Sampler x, Sampler? y)
{
    public Worker Worker { get; private set; } = design.NewWorker(options);

    /// <summary>Why the last run that was refused was.</summary>
    public string? Refusal { get; private set; }

    public static Func<Trial> Factory(Design design, PowerOptions options)
    {
        LawSampler[] xLaws = Sampler.Prepare(design.X);
        LawSampler[] yLaws = Sampler.Prepare(design.Y);
        return () =>
            new Trial(
                design,
                options,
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
        if (design.Recording is not { } recording)
            return Worker.Load(x.Sample.View, y is null ? default : y.Sample.View);
        try
        {
            Worker = design.Load(
                recording.Record(x.Sample.View, random),
                y is null ? null : recording.Record(y.Sample.View, random),
                options
            );
            return true;
        }
        catch (InputException e) when (UserCode.SourceOf(e) is null)
        {
            // A run that a test would refuse is counted with those that cannot be fitted.
            Refusal = e.Message;
            return false;
        }
    }
}
