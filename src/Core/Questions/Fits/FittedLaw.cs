using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Fits;

/// <summary>The question that a verdict answers, with the law as fitted there and its classes, if it has any.</summary>
internal sealed record FittedLaw(FitQuestion Question, Law Law, ClassTable? Classes)
{
    private double Penalty => 2 * Question.Law.Prototype.FreeCount;

    /// <summary>A copy of the fitted law in which the estimated parameters are free to move again.</summary>
    public Distribution Reopened()
    {
        Distribution law = Question.Law.Prototype.Clone();
        law.CopyParameters(Law.Specified);
        return law;
    }

    /// <summary>Akaike's criterion, for the data as it was tested.</summary>
    public double Aic()
    {
        if (Question.Grid is { } grid)
            return AicOn(grid);
        return Classes?.Bins is null ? AicOf(ExactRecording.Instance) : AicOf(Question.Data, Classes);
    }

    /// <summary>The same for the data on a grid that a ranking's other laws share.</summary>
    public double AicOn(RoundingGrid grid)
    {
        // Exact values have densities, which a nominal grid has multiplied by its step.
        (double[] values, double[] masses) = grid.IsNominal ? Question.Recorded.Tally() : ([], []);
        return AicOf(grid) + 2 * Math.Log(grid.Step) * masses.Where((_, i) => values[i] != 0).Sum();
    }

    /// <summary>The same for a histogram that they share.</summary>
    public double AicOn(Sample histogram)
    {
        var table = new ClassTable(histogram.Bins);
        table.Tabulate(Law.Specified.Clone(), 0, 0);
        return AicOf(histogram, table);
    }

    private double AicOf(IRecording recording)
    {
        double loss = new Likelihood(Observations.Of(Question.Recorded, recording)).Of(Law.Specified.Clone());
        // A formula for many densities at once may give NaN outside the support.
        return double.IsNaN(loss) ? double.PositiveInfinity : Penalty + 2 * Question.Data.EffectiveSize * loss;
    }

    // The law is conditioned on what the bins cover.
    private double AicOf(Sample histogram, ClassTable classes)
    {
        (double[] values, double[] masses) = histogram.Tally();
        double sum = values.Select((value, i) => masses[i] * Math.Log(classes.P[Sorted.CountBelow(classes.Values, value)])).Sum();
        return Penalty - 2 * sum * histogram.EffectiveSize / masses.Sum();
    }
}
