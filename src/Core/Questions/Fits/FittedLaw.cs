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
        return Classes?.Bins is null ? AicOf(Question.Observed(null)) : AicOf(Question.Data, Classes);
    }

    /// <summary>The same for the data on a grid that a ranking's other laws share.</summary>
    public double AicOn(RoundingGrid grid)
    {
        // Exact values have densities, which a nominal grid has multiplied by its step.
        Observations seen = Question.Observed(grid);
        double exact = grid.IsNominal ? seen.Cells.ToArray().Where(cell => cell.Value != 0).Sum(cell => cell.Mass) : 0;
        return AicOf(seen) + 2 * Math.Log(grid.Step) * exact;
    }

    /// <summary>The same for a histogram that they share.</summary>
    public double AicOn(Sample histogram)
    {
        var table = new ClassTable(histogram.Bins);
        table.Tabulate(Law.Specified.Clone(), 0, 0);
        return AicOf(histogram, table);
    }

    /// <summary>The same for any observations of the data.</summary>
    public double AicOf(Observations seen)
    {
        double loss = new Likelihood(seen).Of(Law.Specified.Clone());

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
