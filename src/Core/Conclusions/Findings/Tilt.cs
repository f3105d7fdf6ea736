using GofNotebooks.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GofNotebooks.Conclusions.Findings;

/// <summary>
/// The null hypothesis, tilted to explain the data: a log-linear model of one sample's counts in the slices, or a logistic
/// model of the first sample's share of each. How much a new column improves it is what that departure alone is worth.
/// </summary>
internal sealed class Tilt
{
    private const double LeastExpected = 1e-290;
    private const double LongestStep = 2;

    private readonly Slice[] _slices;
    private readonly double[][] _columns;
    private readonly bool[] _isSetAside;
    private double[] _coefficients;

    public Tilt(Slice[] slices, IEnumerable<double[]> columns)
        : this(slices, [Array.ConvertAll(slices, _ => 1.0), .. columns], new bool[slices.Length], []) { }

    private Tilt(Slice[] slices, double[][] columns, bool[] isSetAside, double[] start)
    {
        _slices = slices;
        _columns = columns;
        _isSetAside = isSetAside;
        _coefficients = [.. start, .. new double[columns.Length - start.Length]];
        Means = MeansAt(_coefficients);
        Misfit = MisfitOf(Means);
        for (int round = 0; round < 60 && Improve(); round++) { }
    }

    /// <summary>The log likelihood ratio of a perfect fit against this one.</summary>
    public double Misfit { get; private set; }

    /// <summary>The count that the model expects in each slice.</summary>
    public double[] Means { get; private set; }

    /// <summary>The last column's coefficient.</summary>
    public double Slope => _coefficients[^1];

    /// <summary>The expected counts with the last column's effect taken out.</summary>
    public double[] Background => MeansAt([.. _coefficients[..^1], 0]);

    public ReadOnlySpan<bool> IsSetAside => _isSetAside;

    public Tilt With(double[] column, double start = 0) =>
        new(_slices, [.. _columns, column], _isSetAside, [.. _coefficients, start]);

    /// <summary>The model of the other slices.</summary>
    public Tilt Without(int from, int to)
    {
        bool[] isSetAside = [.. _isSetAside];
        isSetAside.AsSpan(from..to).Fill(true);
        return new(_slices, _columns, isSetAside, []);
    }

    // One step of Newton's method, shortened until it helps. False when there is no more to gain.
    private bool Improve()
    {
        Vector<double> step = NewtonStep();
        step /= Math.Max(1, step.AbsoluteMaximum() / LongestStep);
        for (int halving = 0; halving < 30; halving++)
        {
            double[] next = [.. _coefficients.Zip(step, (coefficient, change) => coefficient + change)];
            double[] means = MeansAt(next);
            double gain = Misfit - MisfitOf(means);
            if (gain > 0)
            {
                _coefficients = next;
                Means = means;
                Misfit -= gain;
                return gain > 1e-3;
            }
            step /= 2;
        }
        return false;
    }

    private Vector<double> NewtonStep()
    {
        var residuals = new double[_slices.Length];
        var variances = new double[_slices.Length];
        for (int j = 0; j < _slices.Length; j++)
        {
            if (_isSetAside[j])
                continue;
            residuals[j] = _slices[j].Observed - Means[j];
            variances[j] = _slices[j].Pooled > 0 ? Means[j] * (1 - Means[j] / _slices[j].Pooled) : Means[j];
        }

        double Curvature(int a, int b)
        {
            double sum = 0;
            for (int j = 0; j < variances.Length; j++)
                sum += variances[j] * _columns[a][j] * _columns[b][j];
            // The ridge keeps columns that say the same from making the system singular.
            return a == b ? sum * (1 + 1e-8) + 1e-8 : sum;
        }
        Vector<double> gradient = Vector<double>.Build.Dense(_columns.Length, a =>
            Simd.Sum(residuals, _columns[a], new Affine(0, 1))
        );
        return Matrix<double>.Build.Dense(_columns.Length, _columns.Length, Curvature).LU().Solve(gradient);
    }

    private double[] MeansAt(double[] coefficients)
    {
        var means = new double[_slices.Length];
        for (int j = 0; j < means.Length; j++)
        {
            double tilt = 0;
            for (int a = 0; a < coefficients.Length; a++)
                tilt += coefficients[a] * _columns[a][j];
            Slice slice = _slices[j];
            if (slice.Pooled > 0)
                means[j] = slice.Pooled / (1 + (slice.Pooled / slice.Expected - 1) * Math.Exp(-Math.Clamp(tilt, -25, 25)));
            else if (slice.Expected > 0 || slice.Observed > 0)
                means[j] = Math.Exp(Math.Clamp(Math.Log(Math.Max(slice.Expected, LeastExpected)) + tilt, -700, 100));
        }
        return means;
    }

    private double MisfitOf(double[] means)
    {
        double sum = 0;
        for (int j = 0; j < means.Length; j++)
        {
            Slice slice = _slices[j];
            if (_isSetAside[j] || means[j] == 0)
                continue;
            sum += Special.Deviance(slice.Observed, means[j]);
            if (slice.Pooled > 0)
                sum += Special.Deviance(slice.Pooled - slice.Observed, slice.Pooled - means[j]);
        }
        return sum;
    }
}
