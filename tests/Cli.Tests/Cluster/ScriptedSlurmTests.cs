namespace GofNotebooks.Tests;

/// <summary>What one local Slurm cannot show, on scripts that stand in for a newer one with several clusters.</summary>
public sealed class ScriptedSlurmTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Needs(Tools.Slurm)]
    public void A_job_is_followed_to_its_cluster_and_a_cancellation_is_claimed_only_if_it_is_confirmed()
    {
        Finished finished = Run(
            squeue: "[ -e sent ] && printf 'CLUSTER: far\\n41 0 FAILED 2:0 NonZeroExitCode\\n41 1 PENDING 0:0 None\\n'; true"
        );
        Assert.Contains(
            "could not be cancelled (Slurm has not confirmed it. Look for the job 41 on far",
            finished.Error,
            StringComparison.Ordinal
        );
        string[] calls = File.ReadAllLines(_scratch["calls"]);
        Assert.Contains(
            "--array=0-1%1 ",
            Assert.Single(calls, call => call.StartsWith("sbatch []", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
        Assert.All(
            calls.Where(call => !call.StartsWith("sbatch", StringComparison.Ordinal)),
            call => Assert.Contains("--clusters=far", call, StringComparison.Ordinal)
        );
    }

    [Needs(Tools.Slurm)]
    public void A_silent_controller_and_a_refused_resubmission_are_outlasted()
    {
        // The second look fails, and the third finds a task killed. Its first resubmission is refused.
        Finished finished = Run(
            squeue: "case $(grep -c ^squeue calls) in 1) ;; 2) exit 1;; 3|4) printf '41 0 CANCELLED 0:9 None\\n41 1 RUNNING 0:0 None\\n';; *) printf '42 0 FAILED 2:0 None\\n41 1 CANCELLED 0:0 None\\n';; esac",
            sbatch: "[ $(grep -c ^sbatch calls) = 2 ] && exit 1"
        );
        Assert.Contains(
            "Task 0 of Slurm job 42 ended as FAILED (reason None, exit code 2:0). The other tasks were cancelled",
            finished.Error,
            StringComparison.Ordinal
        );
        Assert.Equal(3, File.ReadLines(_scratch["calls"]).Count(call => call.StartsWith("sbatch", StringComparison.Ordinal)));
    }

    public void Dispose() => _scratch.Dispose();

    // It is run as if from inside an allocation of 64 processors.
    private Finished Run(string squeue, string sbatch = "")
    {
        foreach (
            (string name, string body) in new[]
            {
                ("squeue", squeue),
                ("sbatch", $"{sbatch}\ntouch sent; echo '41;far'"),
                ("scancel", ""),
            }
        )
            _scratch.Write(name, $"#!/bin/sh\necho \"{name} [$SLURM_CPUS_PER_TASK] $*\" >> calls\n{body}\n");
        _ = Programs.Run(_scratch.Folder, null, "chmod", "700", "squeue", "sbatch", "scancel").Succeeded;
        Dictionary<string, string> variables = new()
        {
            ["PATH"] = $"{_scratch.Folder}:{Environment.GetEnvironmentVariable("PATH")}",
            ["SBATCH_CLUSTERS"] = "far",
            ["SLURM_JOB_ID"] = "7",
            ["SLURM_CPUS_PER_TASK"] = "64",
        };
        return Programs.Run(
            _scratch.Folder,
            variables,
            "dotnet",
            [Programs.Tool, .. "test --data precipitation --null normal --cluster slurm --tasks 2 --tasks-at-once 1".Split(' ')]
        );
    }
}
