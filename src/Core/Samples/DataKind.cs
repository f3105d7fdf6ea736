namespace GofNotebooks.Samples;

/// <summary>How the values of a sample are treated, which decides the methods that apply.</summary>
internal enum DataKind
{
    Continuous,

    /// <summary>Counts of ordered values, or a histogram.</summary>
    Discrete,

    /// <summary>Counts of labels.</summary>
    Unordered,
}
