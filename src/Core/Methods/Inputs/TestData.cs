using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Methods.Inputs;

/// <summary>One data set, observed or simulated, as the methods' formulas see it. A worker fills the same one again and again.</summary>
internal abstract class TestData
{
    private readonly List<object> _workspaces = [];

    /// <summary>Whether a result will show the statistics. Otherwise only their scores matter, and formulas may skip the rest.</summary>
    public bool IsReported { get; private set; }

    public Measure Report(Formula formula)
    {
        IsReported = true;
        Measure measure = formula.Of(this);
        IsReported = false;
        return measure;
    }

    /// <summary>For one sample, the law as fitted to it.</summary>
    public virtual Distribution? FittedLaw => null;

    /// <summary>For one unweighted sample, minus its mean log likelihood under any law. It holds until the data changes.</summary>
    public virtual ILoss Loss() => throw new NotSupportedException("This data has no likelihood.");

    /// <summary>The omnibus components, which hold until the data changes.</summary>
    public virtual OmnibusValues Omnibus() => throw new NotSupportedException("The omnibus test is not defined for this data.");

    /// <summary>
    /// For one unweighted sample, the largest log likelihood ratio of the EDF against the law at any value; else NaN.
    /// Its null quantile sets the width of a band that is narrow in the tails.
    /// </summary>
    public virtual double LargestDivergence() => double.NaN;

    /// <summary>This worker's instance of a formula's own buffers or tables.</summary>
    public T Workspace<T>()
        where T : class, new()
    {
        foreach (object known in _workspaces)
        {
            if (known is T found)
                return found;
        }
        var made = new T();
        _workspaces.Add(made);
        return made;
    }
}
