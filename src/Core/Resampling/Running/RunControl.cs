using System.Diagnostics;

namespace GofNotebooks.Resampling.Running;

/// <summary>The threads, clock and progress of one call, shared by all the loops it runs.</summary>
internal sealed class RunControl
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(100);

    private readonly long _started = Stopwatch.GetTimestamp();
    private TimeSpan _lastReport;

    /// <summary>A notebook's Stop button, for calls that a cell's own code makes.</summary>
    public static AsyncLocal<CancellationToken> HostStop { get; } = new();

    public required int Threads { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public IProgress<double>? Progress { get; init; }

    /// <summary>Abandons the work.</summary>
    public CancellationToken Cancel { get; init; }

    /// <summary>Ends the work and keeps what is finished.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Set if other processes do the work.</summary>
    public ISharing? Sharing { get; init; }

    /// <summary>Whether work is planned ahead and delivered later, so that one result cannot steer the next, and any may be missing.</summary>
    public bool IsDeferred => Sharing is not null;

    /// <summary>The part of the whole job that the next loop does, for progress.</summary>
    public (double From, double To) Stage { get; set; } = (0, 1);

    /// <summary>Whether work should end now and keep what is finished.</summary>
    public bool ShouldStop =>
        Stop.IsCancellationRequested || Cancel.IsCancellationRequested || Stopwatch.GetElapsedTime(_started) > TimeLimit;

    /// <summary>What is left of the time limit, and never nothing.</summary>
    public TimeSpan? TimeLeft =>
        TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(1, (limit - Stopwatch.GetElapsedTime(_started)).Ticks)) : null;

    /// <summary>Why a result is partial, to begin a note.</summary>
    public string StopReason =>
        this switch
        {
            { Sharing: { } sharing } => sharing.StopReason,
            { Stop.IsCancellationRequested: true } => "Partial result: the run was interrupted",
            _ =>
                $"Partial result: the time limit of {Text.Number(TimeLimit?.TotalSeconds ?? 0, 4)} s ({Term.TimeLimit}) ended the run",
        };

    /// <summary>Part <paramref name="index"/> of <paramref name="count"/> equal parts of a stage.</summary>
    public static (double From, double To) Part((double From, double To) stage, double index, double count) =>
        (double.Lerp(stage.From, stage.To, index / count), double.Lerp(stage.From, stage.To, (index + 1) / count));

    /// <summary>Does a piece of work here, or has one task do it. Null if tasks do the work and have not delivered it.</summary>
    public T? Whole<T>(Func<T> work)
        where T : class => Sharing is null ? work() : Sharing.Whole(work);

    public void ThrowIfCancelled() => Cancel.ThrowIfCancellationRequested();

    public void Report(double share)
    {
        if (Progress is null)
            return;
        TimeSpan now = Stopwatch.GetElapsedTime(_started);
        double done = double.Lerp(Stage.From, Stage.To, share);
        if (now - _lastReport < ReportEvery && done < 1)
            return;
        _lastReport = now;
        Progress.Report(done);
    }
}
