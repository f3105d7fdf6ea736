using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Selections;

namespace GofNotebooks.Commands.Input;

/// <summary>The options that name a sample's columns, and the role of each.</summary>
internal static class ColumnOptions
{
    public static readonly Option Column = new(
        "--column",
        "NAME",
        "The column of values, by name or number. Not needed if only one is numeric. A list, or all, tests each."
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
        "The column of lower ends: of a histogram's bins with --counts, or else of each row's own interval."
    );
    public static readonly Option Upper = new(
        "--upper",
        "NAME",
        "The column of upper ends. An end that is empty or infinite is open."
    );
    public static readonly Option Events = new(
        "--events",
        "NAME",
        "The column that is 1 where a value was observed, and 0 where it is only known to be larger."
    );
    public static readonly Option Censored = new("--censored", "NAME", "The same, but 1 where the value is censored.");

    public static readonly Option Below = new(
        "--below",
        "NAME",
        "The column that is 1 where a value is only known to be smaller, as at a detection limit."
    );
    public static readonly Option Entry = new(
        "--entry",
        "NAME",
        "The column of the value beyond which a row had to be, to be seen at all, such as the age at joining a study."
    );
    public static readonly Option Expected = new(
        "--expected",
        "NAME",
        "In place of --null: the column of expected counts or shares, against which --counts is tested."
    );

    public static readonly Option Id = new("--id", "NAME", "With --paired, the column that names each row's subject.");
    public static readonly Option By = new("--by", "NAME", "The column that says which group each row is in.");
    public static readonly Option GroupNames = new("--groups", "A,B", "The groups to use. Default: all.");
    public static readonly Option Order = new(
        "--order",
        "LIST",
        "The labels of the values, from the lowest, as for the answers of a survey."
    );

    /// <summary>The columns that say which values there are, and how many of each.</summary>
    public static readonly (Role Role, Option Option)[] Amounts =
    [
        (Role.Values, Column),
        (Role.Counts, Counts),
        (Role.Weights, Weights),
        (Role.Lower, Lower),
        (Role.Upper, Upper),
        (Role.Expected, Expected),
    ];

    /// <summary>The columns that say more about each row's value.</summary>
    public static readonly (Role Role, Option Option)[] Qualifiers =
    [
        (Role.Events, Events),
        (Role.Censored, Censored),
        (Role.Below, Below),
        (Role.Entry, Entry),
        (Role.Id, Id),
    ];

    public static Option[] All => [.. Amounts.Concat(Qualifiers).Select(entry => entry.Option).Except([Id])];
}
