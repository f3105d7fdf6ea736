using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using GofNotebooks.Distributions;
using GofNotebooks.Numerics;
using GofNotebooks.Questions;
using GofNotebooks.Questions.Continuous;
using GofNotebooks.Questions.TwoSamples;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;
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
    private readonly MethodPlan _fitPlan;
    private readonly MethodPlan _pairPlan;
    private readonly double[] _row = new double[64];
    private readonly Worker _specified;
    private readonly Worker _estimated;
    private readonly Worker _pair;

    public Kernels()
    {
        var options = new GoodnessOfFitOptions();
        _fitPlan = new(ContinuousFit.Tests, options);
        _pairPlan = new(TwoSamplesQuestion.OfValues, options);
        _specified = Choice.Fit(Sample.Of(_normals), Workloads.Z, options).Load();
        _estimated = Choice.Fit(Sample.Of(_normals), Laws.Normal(), options).Load();
        _pair = new Permutation(DataKind.Continuous, options.ChiSquareRules);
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
    public double EightEdfStatistics() => ContinuousEdf.Compute(_levels, _tables).Squares;

    [Benchmark(OperationsPerInvoke = N)]
    public void ReplicateOfW1() => Replicate(_specified, _fitPlan);

    [Benchmark(OperationsPerInvoke = N)]
    public void ReplicateOfW2() => Replicate(_estimated, _fitPlan);

    [Benchmark(OperationsPerInvoke = 2 * N)]
    public void ReplicateOfW3() => Replicate(_pair, _pairPlan);

    private void Replicate(Worker worker, MethodPlan plan) =>
        plan.Score(worker.Replicate(0, _random)!, _row.AsSpan(0, plan.ReplicatedWidth));

    private readonly struct FrameworkLog : IVectorMap
    {
        public Vec Apply(Vec x) =>
            Vector512.IsHardwareAccelerated ? new Vec(Vector512.Log(x.Wide)) : new Vec(System.Numerics.Vector.Log(x.Native));
    }
}
