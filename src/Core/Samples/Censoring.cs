namespace GofNotebooks;

/// <summary>What is known of a value.</summary>
public enum Censoring
{
    /// <summary>It was observed.</summary>
    None,

    /// <summary>It lies below the number given, such as a detection limit.</summary>
    Below,

    /// <summary>It lies above the number given, such as the time at which a test was ended.</summary>
    Above,
}
