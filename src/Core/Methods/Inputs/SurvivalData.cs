using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Methods.Inputs;

/// <summary>Censored samples on their pooled times of failure, for log-rank statistics with several weights.</summary>
internal sealed class SurvivalData : TestData
{
    private readonly (int Entry, int Exit, bool HasFailed)[] _rows;
    private readonly double[] _failures;
    private readonly double[] _atRisk;
    private readonly double[][] _weights;

    // For each group and time: its share of those at risk, and its failures less those expected.
    private readonly double[][] _shares;
    private readonly double[][] _excess;
    private readonly double[] _scratch;

    /// <summary>The rows are points or open above. With <paramref name="isMirrored"/>, their early times are the large values.</summary>
    public SurvivalData(Row[] rows, int groups, bool isMirrored)
    {
        bool HasFailed(Row row) => row.IsPoint && row.Entry < row.Value;
        double[] times = [.. rows.Where(HasFailed).Select(row => row.Value).Distinct().Order()];
        _rows = Array.ConvertAll(
            rows,
            row => (Sorted.CountAtMost(times, row.Entry), Sorted.CountAtMost(times, row.Value), HasFailed(row))
        );
        _shares = [.. Enumerable.Range(0, groups).Select(_ => new double[times.Length + 1])];
        _excess = [.. Enumerable.Range(0, groups).Select(_ => new double[times.Length])];
        _scratch = new double[times.Length];
        Count(new byte[rows.Length]);
        _atRisk = _shares[0][..^1];
        _failures = [.. _excess[0]];

        // The pooled share that has failed, midway through each time, runs from 0 to 1 over what is in view.
        var failed = new double[times.Length];
        double left = 1;
        for (int j = 0; j < times.Length; j++)
        {
            failed[j] = 1 - left * (1 - _failures[j] / _atRisk[j] / 2);
            left *= 1 - _failures[j] / _atRisk[j];
        }
        double[] late = Array.ConvertAll(failed, share => share / (1 - left));
        double[] early = Array.ConvertAll(late, share => 1 - share);
        _weights =
        [
            Array.ConvertAll(late, _ => 1.0),
            isMirrored ? late : early,
            isMirrored ? early : late,
            [.. late.Select(share => 1 - 2 * share)],
        ];
    }

    public enum Weight
    {
        Even,
        Early,
        Late,
        Crossing,
    }

    /// <summary>Takes each row's group.</summary>
    [MethodImpl(Simd.Hot)]
    public void Deal(ReadOnlySpan<byte> groups)
    {
        Count(groups);
        foreach ((double[] shares, double[] excess) in _shares.Zip(_excess))
        {
            for (int j = 0; j < excess.Length; j++)
            {
                shares[j] /= _atRisk[j];
                excess[j] -= shares[j] * _failures[j];
            }
        }
    }

    /// <summary>The groups' weighted excess of failures, as a chi-square with their own covariance. That studentises it.</summary>
    [MethodImpl(Simd.Hot)]
    public double ChiSquare(Weight kind)
    {
        double[] weights = _weights[(int)kind];
        int free = _shares.Length - 1;
        var sums = new double[free];
        var covariance = new double[free * free];
        var identity = new Affine(0, 1);
        for (int g = 0; g < free; g++)
        {
            sums[g] = Simd.Sum(_excess[g], weights, identity);
            for (int j = 0; j < _scratch.Length; j++)
                _scratch[j] =
                    weights[j]
                    * weights[j]
                    * _shares[g][j]
                    * _failures[j]
                    * (_atRisk[j] - _failures[j])
                    / Math.Max(1, _atRisk[j] - 1);
            for (int h = 0; h <= g; h++)
                covariance[g * free + h] = -Simd.Sum(_scratch, _shares[h], identity);
            covariance[g * free + g] += Simd.Sum(_scratch, [], identity);
        }

        // The ridge lets a group be at risk at no time.
        var solved = new double[free];
        return Minimiser.Solve(covariance, 1e-10, sums, new double[free * free], solved) ? Simd.Sum(sums, solved, identity) : 0;
    }

    // Leaves each group's number at risk in its shares, and its failures in its excess.
    [MethodImpl(Simd.Hot)]
    private void Count(ReadOnlySpan<byte> groups)
    {
        for (int g = 0; g < _shares.Length; g++)
        {
            Array.Clear(_shares[g]);
            Array.Clear(_excess[g]);
        }
        for (int i = 0; i < _rows.Length; i++)
        {
            (int entry, int exit, bool hasFailed) = _rows[i];
            _shares[groups[i]][entry]++;
            _shares[groups[i]][exit]--;
            if (hasFailed)
                _excess[groups[i]][exit - 1]++;
        }
        foreach (double[] changes in _shares)
            Simd.Accumulate(changes);
    }
}
