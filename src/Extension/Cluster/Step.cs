namespace GofNotebooks.Cluster;

internal enum StepKind
{
    Agreed,
    Split,
    Whole,
}

/// <summary>One of a job's steps. A split one has a range of indices; a whole one has its turn among the whole ones.</summary>
internal readonly record struct Step(StepKind Kind, int From = 0, int To = 0)
{
    /// <summary>The stretch of this step that a task does. It may be empty.</summary>
    public (int From, int To) ShareOf(int task, int tasks)
    {
        if (Kind == StepKind.Whole)
            return From % tasks == task ? (From, To) : default;
        long count = To - From;
        return (From + (int)(count * task / tasks), From + (int)(count * (task + 1) / tasks));
    }
}
