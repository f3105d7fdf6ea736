using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Selections;

namespace GofNotebooks.Commands.Input;

/// <summary>The options that name a sample's columns, and the role of each.</summary>
internal static class ColumnOptions
{
    public static readonly Option Column = new(
        "--column",
        "NAME",
        "The column of values, by name or number. Not needed if only one is numeric."
    );
    public static readonly Option Counts = new(
        "--counts",
        "NAME",
        "The column, or variable, that says how often each value was seen."
    );
    public static readonly Option Weights = new("--weights", "NAME", "The column, or variable, of importance weights.");
    public static readonly Option Lower = new(
        "--lower",
        "NAME",
        "The column of a histogram's lower bin ends. The first may be -inf or empty."
    );
    public static readonly Option Upper = new(
        "--upper",
        "NAME",
        "The column of its upper bin ends. The last may be inf or empty."
    );
    public static readonly Option Events = new(
        "--events",
        "NAME",
        "The column that is 1 where a value was observed, and 0 where it is only known to be larger."
    );
    public static readonly Option Censored = new("--censored", "NAME", "The same, but 1 where the value is censored.");

    /// <summary>The columns that say which values there are, and how many of each.</summary>
    public static readonly (Role Role, Option Option)[] Amounts =
    [
        (Role.Values, Column),
        (Role.Counts, Counts),
        (Role.Weights, Weights),
        (Role.Lower, Lower),
        (Role.Upper, Upper),
    ];

    /// <summary>The columns that say more about each row's value.</summary>
    public static readonly (Role Role, Option Option)[] Qualifiers = [(Role.Events, Events), (Role.Censored, Censored)];

    public static Option[] All => [.. Amounts.Concat(Qualifiers).Select(entry => entry.Option)];
}
