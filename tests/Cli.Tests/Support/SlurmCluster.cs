using System.Diagnostics;

namespace GofNotebooks.Tests;

/// <summary>Debian's Slurm on loopback, with one node of two processors and no accounting database. It starts on first use.</summary>
public sealed class SlurmCluster : IDisposable
{
    public const int MaxArraySize = 20;

    private readonly Scratch _folder = new();
    private readonly List<Process> _daemons = [];

    public static bool IsInstalled =>
        Array.TrueForAll(["/usr/sbin/munged", "/usr/sbin/slurmctld", "/usr/sbin/slurmd"], File.Exists)
        && Programs.OnPath("sbatch").Any();

    /// <summary>What a process needs to find this cluster.</summary>
    public Dictionary<string, string> Variables
    {
        get
        {
            if (_daemons.Count == 0)
                Start();
            return Address;
        }
    }

    /// <summary>The index of every task that has been started, in order.</summary>
    public int[] Started =>
        File.Exists(_folder["started"]) ? [.. File.ReadLines(_folder["started"]).Select(int.Parse).Order()] : [];

    private Dictionary<string, string> Address => new() { ["SLURM_CONF"] = _folder["slurm.conf"] };

    public static void WaitUntil(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(100))
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3), $"Waited in vain until {what}.");
    }

    /// <summary>Runs one of Slurm's commands.</summary>
    public string Ask(string program, params string[] arguments) =>
        Programs.Run(_folder.Folder, Variables, program, arguments).Succeeded.Trim();

    /// <summary>Makes a task wait, once it has started, until <see cref="Release"/>.</summary>
    public void Hold(int task) => _folder.Write($"hold-{task}", "");

    public void Release(int task) => File.Delete(_folder[$"hold-{task}"]);

    /// <summary>Waits for the queue to empty, and forgets which tasks were started.</summary>
    public void Reset()
    {
        Array.ForEach(Directory.GetFiles(_folder.Folder, "hold-*"), File.Delete);
        WaitUntil(() => Ask("squeue", "--noheader") == "", "the queue was empty");
        File.Delete(_folder["started"]);
    }

    public void Dispose()
    {
        foreach (Process daemon in Enumerable.Reverse(_daemons))
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit();
            daemon.Dispose();
        }
        _folder.Dispose();
    }

    private void Start()
    {
        string d = _folder.Folder;
        Directory.CreateDirectory(_folder["state"]);
        Directory.CreateDirectory(_folder["spool"]);
        File.WriteAllBytes(_folder["key"], System.Security.Cryptography.RandomNumberGenerator.GetBytes(1024));
        _folder.Write(
            "gate",
            $"#!/bin/sh\necho $SLURM_ARRAY_TASK_ID >> {d}/started\nwhile [ -e {d}/hold-$SLURM_ARRAY_TASK_ID ]; do sleep 0.1; done\n"
        );
        _ = Programs.Run(d, null, "chmod", "700", "gate", "key").Succeeded;
        _folder.Write(
            "slurm.conf",
            $"""
            ClusterName=test
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={Server.FreePort()}
            SlurmdPort={Server.FreePort()}
            CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
            AuthInfo=socket={d}/socket
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            StateSaveLocation={d}/state
            SlurmdSpoolDir={d}/spool
            SlurmctldPidFile={d}/controller.pid
            SlurmdPidFile={d}/node.pid
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            TaskProlog={d}/gate
            MpiDefault=none
            MaxArraySize={MaxArraySize}
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SlurmdParameters=config_overrides
            NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
            PartitionName=main Nodes=localhost Default=YES State=UP

            """
        );
        Launch(
            "munged",
            "-F",
            "-f",
            "--key-file",
            $"{d}/key",
            "--socket",
            $"{d}/socket",
            "--pid-file",
            $"{d}/pid",
            "--seed-file",
            $"{d}/seed"
        );
        WaitUntil(() => File.Exists(_folder["socket"]), "munged had started");
        Launch("slurmctld", "-D");
        Launch("slurmd", "-D", "-N", "localhost");
        WaitUntil(
            () => Programs.Run(d, Address, "sinfo", "--noheader", "--format=%T").Output.Trim() == "idle",
            "the node was idle"
        );
    }

    private void Launch(string daemon, params string[] arguments)
    {
        Process process = Programs.Start(_folder.Folder, Address, $"/usr/sbin/{daemon}", arguments);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        _daemons.Add(process);
    }
}
