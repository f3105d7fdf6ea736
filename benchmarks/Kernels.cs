using BenchmarkDotNet.Attributes;
using GofNotebooks.Distributions;
using GofNotebooks.Inference;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Statistics;

namespace GofNotebooks.Benchmarks;

/// <summary>The pieces of a replicate on one thread. Times are for one simulated point.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int N = 1000;

    private readonly RandomStream _random = new(1);
    private readonly Levels _levels = new();
    private readonly Levels _scratch = new();
    private readonly RankTables _tables = new();
    private readonly Distribution _normal = Workloads.Z.Specified.Clone();
    private readonly Distribution _gamma = Laws.Gamma(3, 1).Specified.Clone();
    private readonly double[] _normals = [.. Workloads.Z.Sample(N, 1).Order()];
    private readonly double[] _gammas = [.. Laws.Gamma(3, 1).Sample(N, 1).Order()];
    private readonly double[] _result = new double[N];
    private readonly Row _fitRow;
    private readonly Row _pairRow;
    private readonly Problem _specified;
    private readonly Problem _estimated;
    private readonly Problem _pair;

    public Kernels()
    {
        var options = new GoodnessOfFitOptions();
        MethodPlan fit = new(new(false, DataKind.Continuous), options);
        MethodPlan pair = new(new(true, DataKind.Continuous), options);
        _fitRow = new Row(fit.Replicated);
        _pairRow = new Row(pair.Replicated);
        _specified = FitSetting.Create(Sample.Of(_normals), Workloads.Z, options).Load(fit);
        _estimated = FitSetting.Create(Sample.Of(_normals), Laws.Normal(), options).Load(fit);
        _pair = new Permutation(pair, options.ChiSquareRules);
        _pair.Load(new SampleView(_normals), new SampleView(_gammas));
        SortedUniforms.Draw(_random, N, _levels);
        _tables.Prepare(N);
    }

    [Benchmark(OperationsPerInvoke = N, Baseline = true)]
    public void VectorLog() => Simd.Map(_gammas, _result, new LogOf(0, 1));

    [Benchmark(OperationsPerInvoke = N)]
    public void FrameworkVectorLog() => Simd.Map(_gammas, _result, default(FrameworkLog));

    [Benchmark(OperationsPerInvoke = N)]
    public void SortedUniformsWithLogs() => SortedUniforms.Draw(_random, N, _scratch);

    [Benchmark(OperationsPerInvoke = N)]
    public void NormalQuantiles() => StandardNormal.Quantiles(_levels, _result);

    [Benchmark(OperationsPerInvoke = N)]
    public void NormalTails() => _normal.Evaluate(_normals, _scratch);

    [Benchmark(OperationsPerInvoke = N)]
    public void GammaTails() => _gamma.Evaluate(_gammas, _scratch);

    [Benchmark(OperationsPerInvoke = N)]
    public void EightEdfStatistics() => ContinuousEdf.Compute(_levels, _tables, _fitRow);

    [Benchmark(OperationsPerInvoke = N)]
    public bool ReplicateOfW1() => _specified.Replicate(0, _random, _fitRow);

    [Benchmark(OperationsPerInvoke = N)]
    public bool ReplicateOfW2() => _estimated.Replicate(0, _random, _fitRow);

    [Benchmark(OperationsPerInvoke = 2 * N)]
    public bool ReplicateOfW3() => _pair.Replicate(0, _random, _pairRow);

    private readonly struct FrameworkLog : IVectorMap
    {
        public System.Runtime.Intrinsics.Vector512<double> Apply(System.Runtime.Intrinsics.Vector512<double> x) =>
            System.Runtime.Intrinsics.Vector512.Log(x);
    }
}
