using GofNotebooks.Resampling.Tables;

namespace GofNotebooks.Resampling.Running;

/// <summary>The scores and the log of a stretch of replicates, as plain data.</summary>
internal sealed record RowsPart(int From, int Attempted, double[] Scores, double?[] Divergences, double[]?[] Estimates);

/// <summary>Gets one test's replicates done, here or by tasks: the first into a table, and any others into a tally.</summary>
internal sealed class RowSource(Replicator replicator, MethodPlan plan, int asked, int tabled, long seed, RunControl control)
{
    private const int RowsPerRound = 1 << 16;

    // With tasks, this many replicates are run here all the same, so that there is a result whatever becomes of them.
    private const int FewestHere = 20;

    private readonly (double From, double To) _stage = control.Stage;
    private int _next;

    /// <summary>It has room for the data's own row too.</summary>
    public ScoreTable Table { get; } = new(plan.ReplicatedWidth, tabled + 1);

    public ReplicateLog Log { get; } = new(tabled);

    public int Attempted { get; private set; }

    // Whether replicates are left, and all before them were done.
    private bool CanGoOn => Attempted == _next && _next < asked && (_next == 0 || !control.ShouldStop);

    /// <summary>Fills the table up to an index, in this process.</summary>
    public void TabulateHere(int to)
    {
        if (to <= _next || !CanGoOn)
            return;
        if (control.Sharing is { } sharing)
            Take(sharing.Local(() => Part(_next, to)));
        else
            Attempted += Tabulate(_next, to);
        _next = to;
        Table.Close(Attempted);
    }

    /// <summary>Fills the rest of the table, by tasks if there are any.</summary>
    public void TabulateRest()
    {
        if (control.Sharing is null)
        {
            TabulateHere(tabled);
            return;
        }
        TabulateHere(Math.Min(tabled, FewestHere));
        foreach (RowsPart part in control.Sharing.Split(_next, tabled, Part))
            Take(part);
        Table.Close(tabled);
    }

    /// <summary>
    /// Fills the table as a pilot, which sets the yardstick, and counts the other replicates against that. Null if the run ends
    /// within the pilot, which is then a shorter test of the usual kind. A task is handed the yardstick, and needs no pilot.
    /// </summary>
    public Tally? PilotAndCount(Func<Yardstick> measure)
    {
        bool isTask = control.Sharing is { IsTask: true };
        TabulateHere(isTask ? FewestHere : tabled);
        if (!isTask && (!CanGoOn || Table.Count == 0))
            return null;
        Yardstick yardstick = control.Sharing?.Agreed(measure) ?? measure();
        var tally = new Tally(yardstick);
        tally.Add(Table);
        CountRest(yardstick, tally);
        return tally;
    }

    private void CountRest(Yardstick yardstick, Tally tally)
    {
        if (control.Sharing is null)
        {
            Attempted += Count(tabled, asked, tally);
            return;
        }
        TallyPart Counted(int from, int to)
        {
            var own = new Tally(yardstick);
            return own.ToPart(Count(from, to, own));
        }
        foreach (TallyPart part in control.Sharing.Split(tabled, asked, Counted))
        {
            tally.Add(part);
            Attempted += part.Attempted;
        }
    }

    private int Tabulate(int from, int to) => Run(from, to, Table, offset: 0);

    private int Count(int from, int to, Tally tally)
    {
        var round = new ScoreTable(Table.Width, Math.Min(RowsPerRound, to - from));
        int next = from;
        while (next < to && !control.ShouldStop)
        {
            round.Clear();
            int end = next < tally.Watch.Until ? Math.Min(to, tally.Watch.Until) : to;
            int attempted = Run(next, Math.Min(end, next + RowsPerRound), round, offset: next);
            round.Close(attempted);
            tally.Add(round, next);
            next += attempted;
        }
        return next - from;
    }

    private int Run(int from, int to, ScoreTable table, int offset)
    {
        control.Stage = (
            double.Lerp(_stage.From, _stage.To, (double)from / asked),
            double.Lerp(_stage.From, _stage.To, (double)to / asked)
        );
        return replicator.Run(from, to, seed, control, worker => Replicator.Body(worker, plan, table, Log, offset));
    }

    private RowsPart Part(int from, int to)
    {
        int attempted = Tabulate(from, to);
        (double?[] divergences, double[]?[] estimates) = Log.Between(from, from + attempted);
        return new(from, attempted, Table.Rows(from, from + attempted), divergences, estimates);
    }

    private void Take(RowsPart part)
    {
        for (int i = 0; i < part.Attempted; i++)
            Table.Write(part.From + i, part.Scores.AsSpan(i * Table.Width, Table.Width));
        Log.Put(part.From, part.Divergences, part.Estimates);
        Attempted += part.Attempted;
    }
}
