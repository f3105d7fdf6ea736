using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using GofNotebooks.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
try
{
    switch (args)
    {
        case ["compare"]:
            Comparison.Run(null);
            break;
        case ["compare", "--only", string ids]:
            Comparison.Run(ids.Split(','));
            break;
        case ["time", string id]:
            Comparison.Time(id);
            break;
        case ["scaling"]:
            Scaling.Run();
            break;
        case ["kernels", .. var rest]:
            BenchmarkRunner.Run<Kernels>(
                DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)),
                rest
            );
            break;
        default:
            throw new InvalidOperationException("Usage: compare [--only W1,W3,gamma] | scaling | kernels");
    }
    return 0;
}
catch (InvalidOperationException e)
{
    Console.Error.WriteLine(e.Message);
    return 2;
}
