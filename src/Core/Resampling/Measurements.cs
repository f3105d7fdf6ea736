using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Resampling;

/// <summary>What a plan's methods make of the data itself.</summary>
internal sealed class Measurements
{
    private readonly MethodPlan _plan;
    private readonly Measure[] _measures;

    public Measurements(TestData data, MethodPlan plan)
    {
        _plan = plan;
        _measures = plan.Report(data);
        for (int i = 0; i < _measures.Length; i++)
        {
            if (!double.IsNaN(_measures[i].Score))
                continue;
            _measures[i] = Measure.NotApplicable("the statistic is not a number on this data");
            plan.Excuse(i);
        }
        OmnibusValues values = plan.Omnibus.Length > 0 ? data.Omnibus() : new();
        Components = plan
            .Omnibus.ToDictionary(part => part.Name, part => part.Score(values) + part.Constant(values))
            .AsReadOnly();

        // A score that is not a number would rank as the most extreme of all.
        Row =
        [
            .. plan.Omnibus.Select(part => part.Score(values) is var score && !double.IsNaN(score) ? score : 0),
            .. _measures.Select(measure => measure.Score),
        ];
    }

    /// <summary>The scores, in the plan's columns.</summary>
    public double[] Row { get; }

    /// <summary>The omnibus test's components by name.</summary>
    public IReadOnlyDictionary<string, double> Components { get; }

    public Measure this[Method method] => _measures[Array.IndexOf(_plan.Observed, method)];

    /// <summary>The result of a method that needs no null distribution: it does not apply, or has its own p-value. Else null.</summary>
    public MethodResult? Settled(Method method)
    {
        if (ReasonAgainst(method) is { } reason)
            return new MethodResult(method) { Reason = reason };
        if (!_plan.HasOwnPValue(method))
            return null;
        Measure measure = this[method];
        return new MethodResult(method)
        {
            Statistic = measure.Statistic,
            PValue = Math.Clamp(Math.Exp(-measure.Score), Special.Tiny, 1),
            DegreesOfFreedom = measure.DegreesOfFreedom,
            Source = method.OwnPValue,
            Minimiser = measure.Minimiser,
        };
    }

    /// <summary>The names of the combined methods that apply to this data; there must be one.</summary>
    public string[] CombinedNames()
    {
        string[] names = [.. _plan.Combined.Where(method => ReasonAgainst(method) is null).Select(method => method.Name)];
        if (names.Length > 0)
            return names;
        string? reason = _plan.Shown.Select(ReasonAgainst).FirstOrDefault(found => found is not null);
        throw new InputException(
            $"None of the methods to be combined applies to this data: {reason}. Choose others with {Term.Methods} or {Term.Combine}."
        );
    }

    private string? ReasonAgainst(Method method) => _plan.Unavailable(method) ?? this[method].Reason;
}
