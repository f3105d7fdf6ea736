namespace GofNotebooks.Distributions;

/// <summary>A law that is made of others, and so is no named family.</summary>
internal interface IComposite;

/// <summary>A weighted sum of laws, whose quantile curve bends between them.</summary>
internal interface IHasParts : IComposite
{
    double LeastWeight { get; }
}

/// <summary>A law with a parameter that may be given values that an estimate of it may not take.</summary>
internal interface INarrowsEstimates
{
    /// <summary>The parameter with the range of its estimates.</summary>
    Parameter WhenEstimated(int parameter);
}

/// <summary>A discrete law whose tail falls as a power, so that its fit to any replicate may span too many values to tabulate.</summary>
internal interface IPowerTail;

/// <summary>A field of work that has a chart of its own.</summary>
internal enum Trade
{
    None,
    Lifetimes,
    Extremes,
    PowerLaws,
}

/// <summary>A law with a mass at zero, even if it is otherwise continuous.</summary>
internal interface IExtraZeros;

/// <summary>A law under which the values, or their logs, are normal.</summary>
internal interface INormal
{
    bool IsOfLogs { get; }
}

/// <summary>A law whose parameters are the probabilities of the data's categories.</summary>
internal interface ICategories
{
    /// <summary>Whether the parameters' names are the categories' labels.</summary>
    bool IsLabelled { get; }
}

/// <summary>A law that stands for equal shares when it meets labelled categories with none of its parameters given.</summary>
internal interface IEqualShares;

/// <summary>A law of the first digits of amounts, which a test takes from the data itself.</summary>
internal interface IOfDigits
{
    /// <summary>The leading digits of an amount that is not 0, as it is written. Its sign is ignored.</summary>
    double LeadingDigits(double amount);
}
