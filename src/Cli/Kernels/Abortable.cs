using System.Runtime;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Cli.Kernels;

/// <summary>
/// Runs a user's code so that it can be ended, though it looks at no token. The code, and whatever follows each of its awaits,
/// gets a thread of its own, which is aborted and woken. Later continuations are dropped, so the cell never resumes.
/// </summary>
internal sealed class Abortable(CancellationToken abort) : SynchronizationContext
{
    // Deep recursion ends the whole process, so it gets more room than is usual.
    private const int StackSize = 64 << 20;

    /// <summary>False if the work had to be aborted, which happens once it has ignored Stop for the grace period.</summary>
    public static async Task<bool> Run(Func<Task> work, TimeSpan grace, CancellationToken stop)
    {
        using var abort = new CancellationTokenSource();
        using CancellationTokenRegistration registration = stop.Register(() => abort.CancelAfter(grace));
        var started = new TaskCompletionSource<Task>(TaskCreationOptions.RunContinuationsAsynchronously);
        async Task Guarded()
        {
            RunControl.HostStop.Value = stop;
            await work();
        }
        new Abortable(abort.Token).Post(_ => started.SetResult(Guarded()), null);
        try
        {
            await started.Task.Unwrap().WaitAsync(abort.Token).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            return !abort.IsCancellationRequested;
        }
        catch (Exception) when (abort.IsCancellationRequested)
        {
            // The aborted thread needs a moment to unwind.
            await Task.Delay(100, CancellationToken.None).ConfigureAwait(false);
            return false;
        }
    }

    public override void Post(SendOrPostCallback d, object? state)
    {
        if (!abort.IsCancellationRequested)
            new Thread(() => Execute(d, state), StackSize) { IsBackground = true }.Start();
    }

    public override SynchronizationContext CreateCopy() => this;

    private void Execute(SendOrPostCallback callback, object? state)
    {
        SetSynchronizationContext(this);
        try
        {
            using CancellationTokenRegistration wake = abort.Register(Thread.CurrentThread.Interrupt);
            // Obsolete because an abort may leave data half changed. The other choice is to lose all of it with the kernel.
#pragma warning disable SYSLIB0046
            ControlledExecution.Run(() => callback(state), abort);
#pragma warning restore SYSLIB0046
        }
        catch (Exception e) when (e is OperationCanceledException or ThreadInterruptedException)
        {
            // Run reports the abort. An exception that left this thread would end the process.
        }
    }
}
