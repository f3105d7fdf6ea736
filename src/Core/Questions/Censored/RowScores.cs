using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace GofNotebooks.Questions.Censored;

/// <summary>
/// Each row's expected share of each class of levels, less what the law gives a row with its entry. Under the law these have a mean of
/// 0, however the rows were inspected. The scores of the estimated parameters are projected out, which allows for the estimation.
/// </summary>
internal sealed class RowScores
{
    private const int Classes = InspectedData.Classes;

    // A row that sets a parameter almost alone has its residual enlarged by no more than this leverage would.
    private const double MostLeverage = 0.9;

    public RowScores(Row[] rows, Distribution law)
    {
        double[] own = LogLikelihoods(rows, law);
        IsImpossible = Array.Exists(own, double.IsNegativeInfinity);
        Residuals = new double[rows.Length * Classes];
        foreach ((int i, Row row) in rows.Index())
        {
            Span<double> shares = Residuals.AsSpan(i * Classes, Classes);
            LevelClasses.Spread(InspectedData.Edges, law.At(row.Lower).P, law.At(row.Upper).P, 1, shares);
            LevelClasses.Spread(InspectedData.Edges, law.At(row.Entry).P, 1, -1, shares);
        }
        var leverages = new double[rows.Length];
        foreach (Vector<double> score in IsImpossible ? [] : Orthonormal(ParameterScores(rows, law, own)))
        {
            ProjectOut(score);
            for (int i = 0; i < rows.Length; i++)
                leverages[i] += score[i] * score[i];
        }

        // A fit draws each row's residual towards 0, and the replicates must not inherit that.
        for (int at = 0; at < Residuals.Length; at++)
        {
            Total[at % Classes] += Residuals[at];
            Residuals[at] /= 1 - Math.Min(MostLeverage, leverages[at / Classes]);
        }
    }

    /// <summary>The classes of each row in turn.</summary>
    public double[] Residuals { get; }

    /// <summary>The data's excess in each class.</summary>
    public double[] Total { get; } = new double[Classes];

    /// <summary>Whether the law rules some row out.</summary>
    public bool IsImpossible { get; }

    private static double[] LogLikelihoods(Row[] rows, Distribution law) =>
        Array.ConvertAll(
            rows,
            row =>
                (row.IsPoint ? law.LogDensity(row.Lower) : Tails.LogBetween(law.At(row.Lower), law.At(row.Upper)))
                - law.At(row.Entry).LogQ
        );

    // By a small step in whichever direction the law and the rows allow.
    private static IEnumerable<Vector<double>> ParameterScores(Row[] rows, Distribution law, double[] own)
    {
        Vector<double>? Score(int parameter, int side)
        {
            Distribution moved = law.Clone();
            double unit = law.Parameters[parameter].IsUnbounded
                ? law.UnitOf(parameter)
                : Math.Max(1e-6, Math.Abs(law.Theta[parameter]));
            moved.Theta[parameter] += side * (law.Parameters[parameter].IsWhole ? 1 : 1e-6 * unit);
            double[] changes = moved.Update()
                ? [.. LogLikelihoods(rows, moved).Zip(own, (after, before) => after - before)]
                : [double.NaN];
            return Array.TrueForAll(changes, double.IsFinite) ? Vector<double>.Build.Dense(changes) : null;
        }
        return Enumerable
            .Range(0, law.Theta.Length)
            .Where(i => law.Free[i])
            .Select(i => Score(i, 1) ?? Score(i, -1))
            .OfType<Vector<double>>();
    }

    private static List<Vector<double>> Orthonormal(IEnumerable<Vector<double>> scores)
    {
        List<Vector<double>> basis = [];
        foreach (Vector<double> score in scores)
        {
            Vector<double> rest = basis.Aggregate(score, (left, unit) => left - unit * left.DotProduct(unit));
            if (rest.L2Norm() > 1e-5 * score.L2Norm())
                basis.Add(rest.Normalize(2));
        }
        return basis;
    }

    private void ProjectOut(Vector<double> score)
    {
        var slopes = new double[Classes];
        for (int at = 0; at < Residuals.Length; at++)
            slopes[at % Classes] += score[at / Classes] * Residuals[at];
        for (int at = 0; at < Residuals.Length; at++)
            Residuals[at] -= score[at / Classes] * slopes[at % Classes];
    }
}
