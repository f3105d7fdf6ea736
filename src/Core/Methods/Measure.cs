using GofNotebooks.Numerics;

namespace GofNotebooks.Methods;

/// <summary>How a score stands to its statistic.</summary>
internal enum ScoreForm
{
    /// <summary>They are equal, or differ by a constant of the test.</summary>
    Offset,

    /// <summary>The score is the statistic in other units.</summary>
    Scaled,

    /// <summary>The score is 1 less the statistic, whose small values reject.</summary>
    Complement,

    /// <summary>The score is −log of the statistic's own p-value.</summary>
    Surprise,
}

/// <summary>What a method makes of one data set: the statistic that is reported, and the score that is ranked. Larger is more extreme.</summary>
internal readonly record struct Measure(double Statistic, double Score, ScoreForm Form = ScoreForm.Offset)
{
    public int? DegreesOfFreedom { get; init; }

    /// <summary>Why the method does not apply to this data, if it does not.</summary>
    public string? Reason { get; init; }

    public Law? Minimiser { get; init; }

    public static implicit operator Measure(double statistic) => new(statistic, statistic);

    /// <summary>A statistic with a constant that would swamp the score's digits.</summary>
    public static Measure Plus(double score, double constant) => new(score + constant, score);

    /// <summary>Such a data set ranks last.</summary>
    public static Measure NotApplicable(string reason) => new(double.NaN, 0, ScoreForm.Surprise) { Reason = reason };

    /// <summary>Other data sets' scores in the units of this statistic; none if the scores are p-values.</summary>
    public double[] InOwnUnits(ReadOnlySpan<double> scores)
    {
        if (Form == ScoreForm.Surprise)
            return [];
        double[] values = scores.ToArray();
        if (Form == ScoreForm.Complement)
            Simd.Map(values, values, new Affine(1, -1));
        else if (Score != Statistic)
            Simd.Map(
                values,
                values,
                Form == ScoreForm.Scaled ? new Affine(0, Statistic / Score) : new Affine(Statistic - Score, 1)
            );
        return values;
    }
}
