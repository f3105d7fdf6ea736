using GofNotebooks.Experiments;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks;

/// <summary>A test, and the data that it will meet: what <see cref="Power"/> simulates.</summary>
public sealed class Experiment
{
    internal Experiment(Design design) => Design = design;

    internal Design Design { get; }

    /// <summary>n values from one law, tested against another, which may have parameters to estimate.</summary>
    public static Experiment GoodnessOfFit(Law law, Law data, int n) => new(new Design(Source.Of(data, n)) { Null = law });

    /// <summary>n values from a function of a generator and n, tested against a law. The function is called from several threads.</summary>
    public static Experiment GoodnessOfFit(Law law, Func<Random, int, double[]> data, int n) =>
        new(new Design(Source.Of(data, n)) { Null = law });

    /// <summary>n values from one law against m from another. The default for m is n.</summary>
    public static Experiment TwoSample(Law x, Law y, int n, int? m = null) =>
        new(new Design(Source.Of(x, n)) { Y = Source.Of(y, m ?? n, Term.SecondSize) });

    /// <summary>Two samples from functions of a generator and the sample's size, which are called from several threads.</summary>
    public static Experiment TwoSample(Func<Random, int, double[]> x, Func<Random, int, double[]> y, int n, int? m = null) =>
        new(new Design(Source.Of(x, n)) { Y = Source.Of(y, m ?? n, Term.SecondSize) });

    /// <summary>The data as a histogram on these edges, of which the outer two may be infinite. Laws are conditioned on their range.</summary>
    public Experiment Binned(IEnumerable<double> edges)
    {
        double[] all = [.. edges];
        Limits.Check(all.Length, 3, Limits.Classes, "The number of edges");
        return new(Design with { Bins = Bins.Between(all) });
    }

    /// <summary>The data rounded to a step, of which the test is told.</summary>
    public Experiment Rounded(double step, RoundingDirection direction = RoundingDirection.Nearest) =>
        step > 0 && double.IsFinite(step)
            ? Recorded(recording => recording with { Grid = new EvenGrid(step) { Direction = direction } })
            : throw new InputException($"{Term.Resolution} must be a positive number, not {Text.Exact(step)}.");

    /// <summary>The data with every value beyond a limit, on one side, known only to lie there.</summary>
    public Experiment Censored(Censoring side, double limit) =>
        double.IsFinite(limit) ? Censored(side, limit, null) : throw new InputException("A limit must be a finite number.");

    /// <summary>The same, where each value has a limit of its own, drawn from a law.</summary>
    public Experiment Censored(Censoring side, Law limits) => Censored(side, double.NaN, Source.Of(limits, 1).Law);

    /// <summary>Two samples tested with the methods for discrete data, as those from discrete laws are anyway.</summary>
    public Experiment Discrete() => new(Design with { IsDiscrete = true });

    /// <summary>Each sample given a law here is drawn from that law instead, and weighted to represent its own.</summary>
    public Experiment DrawnFrom(Law? x, Law? y = null) =>
        y is not null && Design.Y is null
            ? throw new InputException("A goodness-of-fit experiment has no second sample to weight.")
            : new(
                Design with
                {
                    X = Design.X.WeightedFrom(x, Term.DrawnFrom),
                    Y = Design.Y?.WeightedFrom(y, Term.SecondDrawnFrom),
                }
            );

    /// <summary>The experiment in words.</summary>
    public override string ToString() => Design.ToString();

    private Experiment Censored(Censoring side, double limit, Law? limits) =>
        side == Censoring.None
            ? this
            : Recorded(recording => recording with { Censors = [.. recording.Censors, (side, limit, limits)] });

    private Experiment Recorded(Func<PlannedRecording, PlannedRecording> change) =>
        new(Design with { Recording = change(Design.Recording ?? new()) });
}
