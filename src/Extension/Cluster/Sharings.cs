using System.Text.Json;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Cluster;

/// <summary>What the three runs of a command on a cluster have in common: they count its steps.</summary>
internal abstract class Sharing(Plan plan) : ISharing
{
    private int _steps;
    private int _wholes;

    public Plan Plan => plan;

    public virtual bool IsTask => false;

    public string StopReason { get; init; } = "Partial result: the run was interrupted";

    public abstract T Local<T>(Func<T> work)
        where T : class;

    public T Agreed<T>(Func<T> work)
        where T : class
    {
        int index = Meet(new Step(StepKind.Agreed));
        if (!plan.Agreed.ContainsKey(index))
            plan.Agreed[index] = JsonSerializer.SerializeToElement(work(), JobJson.Options);
        return plan.Agreed[index].Deserialize<T>(JobJson.Options)!;
    }

    public IReadOnlyList<T> Split<T>(int from, int to, Func<int, int, T> work)
        where T : class => Share(Meet(new Step(StepKind.Split, from, to)), work);

    public T? Whole<T>(Func<T> work)
        where T : class
    {
        _wholes++;
        return Share(Meet(new Step(StepKind.Whole, _wholes - 1, _wholes)), (_, _) => work()) is [T result] ? result : null;
    }

    protected abstract IReadOnlyList<T> Share<T>(int index, Func<int, int, T> work);

    protected virtual void Check(int index, Step step)
    {
        if (index >= plan.Steps.Count || plan.Steps[index] != step)
            throw new InputException("The work has taken another course than when it was planned. Run this without --cluster.");
    }

    private int Meet(Step step)
    {
        Check(_steps, step);
        return _steps++;
    }
}

/// <summary>The first run, which notes the steps and does only what is not shared out.</summary>
internal sealed class Planning() : Sharing(new Plan([], []))
{
    /// <summary>The results of the local work, in order.</summary>
    public Queue<object> Kept { get; } = [];

    /// <summary>The most tasks that can all be given something to do.</summary>
    public int MostTasks =>
        Plan.Steps.Select(step => step.Kind == StepKind.Whole ? step.To : step.To - step.From).DefaultIfEmpty().Max();

    public override T Local<T>(Func<T> work)
    {
        T result = work();
        Kept.Enqueue(result);
        return result;
    }

    protected override IReadOnlyList<T> Share<T>(int index, Func<int, int, T> work) => [];

    protected override void Check(int index, Step step) => Plan.Steps.Add(step);
}

/// <summary>A task's run, which does its share of each step.</summary>
internal sealed class Working(Plan plan, int task, int tasks) : Sharing(plan)
{
    public override bool IsTask => true;

    /// <summary>By step.</summary>
    public Dictionary<int, JsonElement> Results { get; } = [];

    public override T Local<T>(Func<T> work) => work();

    protected override IReadOnlyList<T> Share<T>(int index, Func<int, int, T> work)
    {
        (int from, int to) = Plan.Steps[index].ShareOf(task, tasks);
        if (from < to)
            Results[index] = JsonSerializer.SerializeToElement(work(from, to), JobJson.Options);
        return index < Plan.Steps.Count - 1 ? [] : throw new ShareDoneException();
    }
}

/// <summary>Ends a task's run after its last step, since nobody wants the result that the command would go on to make.</summary>
internal sealed class ShareDoneException : Exception;

/// <summary>The last run, which takes the results of the tasks, in their order.</summary>
internal sealed class Merging(Planning planned, Dictionary<int, JsonElement>[] parts) : Sharing(planned.Plan)
{
    public override T Local<T>(Func<T> work) => (T)planned.Kept.Dequeue();

    protected override IReadOnlyList<T> Share<T>(int index, Func<int, int, T> work) =>
        [.. parts.Where(part => part.ContainsKey(index)).Select(part => part[index].Deserialize<T>(JobJson.Options)!)];
}
