using System.Collections.Concurrent;
using System.Diagnostics;

namespace GofNotebooks.Calibration;

/// <summary>Runs cells side by side, and reports on them.</summary>
internal sealed class Study(Journal journal, TextWriter output)
{
    /// <summary>
    /// A fixed choice for continuous integration, with a fixed number of data sets, so that its outcome does not depend on the
    /// machine's speed. Each law is fitted once as it is and once under another recording, and asked the other questions in turn.
    /// </summary>
    public static Cell[] Quick()
    {
        List<Cell> chosen = [];
        foreach ((int i, Subject law) in Subject.All.Index())
        {
            Cell[] own = Array.FindAll(Cell.All, cell => cell.Law == law && cell.Size == 30);
            Cell[] fits = Array.FindAll(own, cell => cell.Question == Question.All[0]);
            Cell[] others = [.. own.Except(fits)];
            chosen.AddRange([fits[0], fits[1 + i % (fits.Length - 1)], .. others.Where((_, j) => j % 5 == i % 5)]);
        }
        Cell[] middling = Array.FindAll(Cell.All, cell => cell.Size == 30);
        chosen.AddRange(middling.Where(cell => cell.Law.Name == "weibull").DistinctBy(cell => cell.Recording));
        chosen.AddRange(middling.DistinctBy(cell => cell.Question));
        return [.. chosen.Union(Cell.All.Where(cell => cell.Size == 30 && cell.Law.Name == "categorical"))];
    }

    /// <summary>Fitted laws get most of the time, since only their tests are not exact. Fits to classes can be very slow.</summary>
    public static Effort FullEffort(Cell cell)
    {
        if (cell.Question != Question.All[0])
            return new(Fewest: 40, Most: 1000, Seconds: 0.05);
        return cell.Recording.IsCoarse
            ? new(Fewest: 40, Most: 1000, Seconds: 0.5) { Patience = 2 }
            : new(Fewest: 40, Most: 1000, Seconds: 1);
    }

    public void Run(Cell[] cells, Func<Cell, Effort> effort)
    {
        var clock = Stopwatch.StartNew();
        int done = 0;
        void Do(Cell cell)
        {
            Trial trial = Trial.Run(cell, effort(cell));
            lock (journal)
            {
                journal.Add(trial);
                output.WriteLine($"{++done}/{cells.Length} {clock.Elapsed:h\\:mm\\:ss} {Line(cell, trial)}");
            }
        }
        Parallel.ForEach(
            Partitioner.Create(cells.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            Do
        );
    }

    /// <summary>Lists the cells that did not simply pass, and the totals. Returns each cell's status.</summary>
    public (Cell Cell, Status Status)[] Report(Cell[] cells)
    {
        (Cell Cell, Status Status)[] statuses = Array.ConvertAll(cells, cell => (cell, journal.Find(cell)!.StatusOf(cell)));
        output.WriteLine();
        foreach (
            (Cell cell, _) in statuses
                .Where(entry => entry.Status is not (Status.Passed or Status.Refused))
                .OrderBy(e => e.Status)
        )
            output.WriteLine(Line(cell, journal.Find(cell)!));
        Tally[] looks = [.. cells.Select(journal.Find).SelectMany(trial => new[] { trial!.First, trial.Second }).OfType<Tally>()];
        output.WriteLine(
            $"{cells.Length} cells, {looks.Sum(look => look.DataSets):N0} data sets, {looks.Sum(look => look.Seconds) / 60:0.0} minutes of one core. "
                + string.Join(
                    ", ",
                    statuses.CountBy(entry => entry.Status).OrderBy(c => c.Key).Select(c => $"{c.Key}: {c.Value}")
                )
        );
        return statuses;
    }

    private static string Line(Cell cell, Trial trial) => $"{cell.Id} {trial.StatusOf(cell)}: {trial.Describe(cell)}";
}
