namespace GofNotebooks;

/// <summary>Which way measurements were rounded to their step.</summary>
public enum RoundingDirection
{
    /// <summary>To the nearest step.</summary>
    Nearest,

    /// <summary>Down, as ages in completed years are.</summary>
    Down,

    /// <summary>Up, as the day on which a failure is first seen is.</summary>
    Up,
}
