using static System.Math;
using Values = System.Collections.Generic.Dictionary<string, double>;

namespace GofNotebooks.Tests;

/// <summary>The formulas of docs/methods.md, written as plainly as possible.</summary>
internal static class Naive
{
    public static Values Continuous(double[] x, Law law, int estimated)
    {
        x = [.. x.Order()];
        int n = x.Length;
        double[] u = [.. x.Select(law.Cdf)],
            logU = [.. x.Select(law.LogCdf)],
            logV = [.. x.Select(law.LogSurvival)];
        IEnumerable<double> Each(Func<int, double, double> term) => Enumerable.Range(0, n).Select(i => term(i, i + 0.5));
        double plus = Each((i, _) => (i + 1.0) / n - u[i]).Max(),
            minus = Each((i, _) => u[i] - (double)i / n).Max();
        double cvm = 1 / (12.0 * n) + Each((i, h) => Pow(u[i] - h / n, 2)).Sum();
        Values result = new()
        {
            ["KS"] = Max(plus, minus),
            ["Kuiper"] = plus + minus,
            ["CvM"] = cvm,
            ["Watson"] = cvm - n * Pow(u.Average() - 0.5, 2),
            ["AD"] = -n - Each((i, h) => 2 * h * (logU[i] + logV[n - 1 - i])).Sum() / n,
            ["ZK"] = Each((i, h) => h * (Log(h / n) - logU[i]) + (n - h) * (Log((n - h) / n) - logV[i])).Max(),
            ["ZA"] = -Each((i, h) => logU[i] / (n - h) + logV[i] / h).Sum(),
            ["ZC"] = Each((i, _) => Pow(logV[i] - logU[i] - Log((n - 0.5) / (i + 0.25) - 1), 2)).Sum(),
            ["Wassp1"] = Each((i, h) => Abs(x[i] - law.Quantile(h / n))).Average(),
        };
        double from = double.IsFinite(law.Quantile(0)) ? law.Quantile(0) : x[0],
            to = double.IsFinite(law.Quantile(1)) ? law.Quantile(1) : x[^1];
        foreach ((string size, int k) in new[] { ("l", 50 + estimated), ("s", 10 + estimated) })
        {
            int equal = Max(2, Min(k, n / 5));
            foreach (
                (string name, double[] cuts) in new[]
                {
                    ("ES", Enumerable.Range(1, k - 1).Select(j => from + (to - from) * j / k).ToArray()),
                    ("EP", Enumerable.Range(1, equal - 1).Select(j => law.Quantile((double)j / equal)).ToArray()),
                }
            )
            {
                double[] edges = [double.NegativeInfinity, .. cuts, double.PositiveInfinity];
                double Mass(double a, double b) => law.Cdf(a) < 0.5 ? law.Cdf(b) - law.Cdf(a) : law.Survival(a) - law.Survival(b);
                ChiSquare(
                    result,
                    $"{name}-{size}",
                    [.. edges.Zip(edges[1..], (a, b) => (x.Count(v => v > a && v <= b) + 0.0, n * Mass(a, b)))],
                    k,
                    estimated
                );
            }
        }
        return result;
    }

    public static Values Binned(double[] values, double[] counts, double[] p)
    {
        double n = counts.Sum();
        int k = p.Length;
        double[] f = [.. Enumerable.Range(1, k).Select(i => p[..i].Sum())],
            d = [.. Enumerable.Range(1, k).Select(i => i == k ? 0 : counts[..i].Sum() / n - f[i - 1])];
        double mean = d.Zip(p, (a, b) => a * b).Sum();
        Values result = new()
        {
            ["KS"] = d.Max(Abs),
            ["Kuiper"] = d.Max() - d.Min(),
            ["CvM"] = 1 / (12 * n) + n * d.Zip(p, (a, b) => a * a * b).Sum(),
            ["Watson"] = n * d.Zip(p, (a, b) => Pow(a - mean, 2) * b).Sum(),
            ["AD"] = n * Enumerable.Range(0, k - 1).Sum(i => d[i] * d[i] * p[i] / (f[i] * (1 - f[i]))),
            ["Wassp1"] = Enumerable.Range(0, k - 1).Sum(i => Abs(d[i]) * (values[i + 1] - values[i])),
        };
        foreach ((string size, int asked) in new[] { ("l", 50), ("s", 10) })
        {
            int runs = Min(k, asked);
            ChiSquare(
                result,
                size,
                [
                    .. Enumerable
                        .Range(0, runs)
                        .Select(q => (q * k / runs)..((q + 1) * k / runs))
                        .Select(run => (counts[run].Sum(), n * p[run].Sum())),
                ],
                asked,
                0
            );
        }
        return result;
    }

    public static Values Pair(double[] x, double[] y, bool discrete = false)
    {
        double n = x.Length,
            m = y.Length,
            total = n + m;
        double[] pooled = [.. x.Concat(y).Order()],
            v = [.. pooled.Distinct()];
        double[] Tally(double[] sample, Func<double, double, bool> counted) =>
            [.. v.Select(at => sample.Count(s => counted(s, at)) + 0.0)];
        double[] a = Tally(x, (s, at) => s == at),
            b = Tally(y, (s, at) => s == at),
            upA = Tally(x, (s, at) => s <= at),
            upB = Tally(y, (s, at) => s <= at);
        IEnumerable<double> Each(Func<int, double> term, int skip = 0) => Enumerable.Range(0, v.Length - skip).Select(term);
        double T(int j) => upA[j] + upB[j];
        double Ties(int j) => a[j] + b[j];
        double D(int j) => upA[j] / n - upB[j] / m;
        double R(int j) => T(j) - Ties(j) / 2;
        static double Entropy(double q) => (q > 0 ? q * Log(q) : 0) + (q < 1 ? (1 - q) * Log(1 - q) : 0);
        double E(int j) => n * Entropy((upA[j] - a[j] / 2) / n) + m * Entropy((upB[j] - b[j] / 2) / m);
        IEnumerable<(double Rank, double I)> Ranks(double[] sample) =>
            sample.Order().Select((s, i) => (R(Array.IndexOf(v, s)) + 0.5, i + 1.0));
        double Zc(double[] sample) =>
            Ranks(sample).Sum(r => Log(sample.Length / (r.I - 0.5) - 1) * Log(total / (r.Rank - 0.5) - 1));
        Values result = new()
        {
            ["KS"] = Each(D).Max(Abs),
            ["Kuiper"] = Each(D).Max() - Each(D).Min(),
            ["CvM"] = n * m / (total * total) * Each(j => Ties(j) * D(j) * D(j)).Sum(),
            ["AD"] = n * m * Each(j => Ties(j) * D(j) * D(j) / (T(j) * (total - T(j))), 1).Sum(),
            ["LR"] =
                (n * Ranks(x).Sum(r => Pow(r.Rank - r.I, 2)) + m * Ranks(y).Sum(r => Pow(r.Rank - r.I, 2))) / (n * m * total),
            ["ZA"] = Each(j => Ties(j) * E(j) / (R(j) * (total - R(j)))).Sum(),
            ["Wassp1"] = Each(j => Abs(D(j)) * (v[j + 1] - v[j]), 1).Sum(),
        };
        if (!discrete)
            (result["ZK"], result["ZC"]) = (Each(j => E(j) - total * Entropy(R(j) / total)).Max(), -(Zc(x) + Zc(y)) / total);

        void Classes(string name, IEnumerable<double> cuts, int most)
        {
            double[] edges = [double.NegativeInfinity, .. cuts, double.PositiveInfinity];
            List<(double A, double Size)> classes = Merge(
                [
                    .. edges
                        .Zip(edges[1..], (lo, hi) =>
                            (x.Count(s => s > lo && s <= hi) + 0.0, pooled.Count(s => s > lo && s <= hi) + 0.0)
                        )
                        .Where(c => c.Item2 > 0),
                ],
                most
            );
            result[name] =
                classes.Count < 2
                    ? double.NaN
                    : classes.Sum(c => Pow(c.A / Sqrt(n / m) - Sqrt(n / m) * (c.Size - c.A), 2) / c.Size);
        }
        foreach ((string size, int k) in new[] { ("l", 50), ("s", 10) })
        {
            int equal = Max(2, Min(k, pooled.Length / 5));
            Classes(
                discrete ? size : "ES-" + size,
                discrete ? v : Enumerable.Range(1, k - 1).Select(j => v[0] + (v[^1] - v[0]) * (j + 1e-10) / k),
                k
            );
            if (!discrete)
                Classes(
                    "EP-" + size,
                    Enumerable.Range(1, equal - 1).Select(j => pooled[(j * pooled.Length + equal - 1) / equal - 1]),
                    k
                );
        }
        return result;
    }

    public static List<(double Observed, double Size)> Merge(List<(double Observed, double Size)> classes, int most)
    {
        while (classes.Count > 2)
        {
            double least = classes.Min(c => c.Size);
            if (least >= 5 - 1e-9 && classes.Count <= most)
                break;
            int i = classes.FindIndex(c => c.Size <= least * (1 + 1e-9));
            int j =
                i == 0 ? 1
                : i == classes.Count - 1 || classes[i - 1].Size < classes[i + 1].Size * (1 - 1e-9) ? i - 1
                : i + 1;
            classes[i] = (classes[i].Observed + classes[j].Observed, classes[i].Size + classes[j].Size);
            classes.RemoveAt(j);
        }
        return classes;
    }

    /// <summary>Every way of dealing the pooled values out again.</summary>
    public static IEnumerable<(double[] X, double[] Y)> Permutations(double[] x, double[] y)
    {
        double[] pooled = [.. x, .. y];
        return Enumerable
            .Range(0, 1 << pooled.Length)
            .Where(mask => int.PopCount(mask) == x.Length)
            .Select(mask =>
                (
                    pooled.Where((_, i) => ((mask >> i) & 1) == 1).ToArray(),
                    pooled.Where((_, i) => ((mask >> i) & 1) == 0).ToArray()
                )
            );
    }

    /// <summary>The share of rows whose smallest rank p-value is at most that of the observed row.</summary>
    public static double Combined(double[][] rows, double[] observed)
    {
        int Best(double[] row) => Enumerable.Range(0, row.Length).Min(c => rows.Count(other => other[c] >= row[c] - 1e-9));
        int best = Best(observed);
        return (double)rows.Count(row => Best(row) <= best) / rows.Length;
    }

    public static void Matches(Values expected, TestResult result, double tolerance = 1e-10)
    {
        Assert.Equal(expected.Keys.Order(), result.Methods.Select(method => method.Name).Order());
        foreach ((string name, double value) in expected)
        {
            if (double.IsNaN(value))
                Assert.NotNull(result[name].Reason);
            else
                Close(value, result[name].Statistic, tolerance, name, floor: 0.01);
        }
    }

    private static void ChiSquare(Values result, string name, List<(double, double)> cells, int most, int estimated)
    {
        List<(double O, double E)> classes = Merge(cells, most);
        bool applies = classes.Count - 1 - estimated >= 1;
        result[name + "-P"] = applies ? classes.Sum(c => Pow(c.O - c.E, 2) / c.E) : double.NaN;
        result[name + "-L"] = applies ? 2 * classes.Sum(c => c.E - c.O + (c.O > 0 ? c.O * Log(c.O / c.E) : 0)) : double.NaN;
    }

    /// <summary>The log likelihood that EM reaches from random values as means, or −∞ if a component shrinks onto a few.</summary>
    public static double NormalMixture(double[] x, int k, Random random)
    {
        double[] means = random.GetItems(x, k);
        double[] variances = [.. means.Select(_ => 2.0)];
        double[] weights = [.. means.Select(_ => 1.0 / k)];
        double[][] shares = Array.ConvertAll(means, _ => new double[x.Length]);
        double logLikelihood = 0;
        for (int round = 0; round < 150; round++)
        {
            logLikelihood = 0;
            for (int i = 0; i < x.Length; i++)
            {
                double density = 0;
                for (int c = 0; c < k; c++)
                {
                    shares[c][i] =
                        weights[c]
                        * Math.Exp(-(x[i] - means[c]) * (x[i] - means[c]) / (2 * variances[c]))
                        / Math.Sqrt(Math.Tau * variances[c]);
                    density += shares[c][i];
                }
                for (int c = 0; c < k; c++)
                    shares[c][i] /= density;
                logLikelihood += Math.Log(density);
            }
            for (int c = 0; c < k; c++)
            {
                double count = shares[c].Sum();
                double mean = shares[c].Zip(x, (share, value) => share * value).Sum() / count;
                means[c] = mean;
                variances[c] = shares[c].Zip(x, (share, value) => share * (value - mean) * (value - mean)).Sum() / count;
                weights[c] = count / x.Length;
                if (!(count >= 10 || variances[c] > 0.02))
                    return double.NegativeInfinity;
            }
        }
        return logLikelihood;
    }
}
