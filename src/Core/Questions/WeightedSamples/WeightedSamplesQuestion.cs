using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Questions.TwoSamples;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.WeightedSamples;

/// <summary>Two samples of which one or both have importance weights.</summary>
internal sealed record WeightedSamplesQuestion : ComparingQuestion
{
    public WeightedSamplesQuestion(Sample x, Sample y, TwoSampleOptions options)
        : base(x, y, options)
    {
        Refuse(options.NullGenerator is not null, "Weighted samples cannot be used with NullGenerator.");
        Refuse(options.PValues == PValueMode.Asymptotic, $"Weighted samples cannot be used with {Term.Asymptotic}.");
    }

    public static Battery OfValues { get; } = Tests("two samples of weighted continuous data", DataKind.Continuous, "ES-s");

    public static Battery OfCounts { get; } = Tests("two samples of weighted discrete or binned data", DataKind.Discrete, "s");

    public override Battery Battery => IsCounted ? OfCounts : OfValues;

    public override Worker Load() => Loaded(new MultiplierWorker(Battery.Kind, Options.ChiSquareRules), X, Y);

    public override TwoSampleResult Answer(RunControl control)
    {
        var plan = new MethodPlan(Battery, Options);
        Worker loaded = Load();
        return Result(Engine.Run(loaded, Load, plan, Options, control), loaded.LargestGap());
    }

    private static Battery Tests(string description, DataKind kind, string chiSquare) =>
        new(description, typeof(WeightedPairData), kind) { Recommended = ["Kuiper", "AD", chiSquare], SimulatesAll = true };
}
