using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Samples;

namespace GofNotebooks.Methods;

/// <summary>A large sample's statistic, and its size: n for one sample and nm/(n + m) for two.</summary>
internal readonly record struct LargeSampleStatistic(double Value, double Size, TestData Data);

/// <summary>
/// Everything that is known of a method. It serves the questions for which it has a formula. A built-in one is declared in a
/// file of its own and listed in <see cref="BuiltInMethods"/>; plans, help, tables and charts follow from that.
/// </summary>
internal sealed class Method(string name)
{
    public string Name { get; } = name;

    /// <summary>What it is and what it notices, for a reader who is learning.</summary>
    public required string Description { get; init; }

    /// <summary>What stands before "test" in a sentence.</summary>
    public string Title { get; init; } = name;

    /// <summary>Where it is published.</summary>
    public string? Source { get; init; }

    /// <summary>Further names that select it.</summary>
    public string[] Aliases { get; init; } = [];

    public DataKind[] Kinds { get; init; } = [DataKind.Continuous, DataKind.Discrete];

    /// <summary>The first that can read a question's data is used.</summary>
    public required Formula[] Formulas { get; init; }

    /// <summary>Whether it runs only when it is named, and not with "all".</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether its continuous formula allows for replicates of a large sample that hold only some of the ranks.</summary>
    public bool SuitsSparseRanks { get; init; }

    /// <summary>Where its p-value comes from on unweighted data, if not from replicates.</summary>
    public PValueSource OwnPValue { get; init; }

    /// <summary>The upper tail of its law in large untied samples.</summary>
    public Func<LargeSampleStatistic, double>? LimitLaw { get; init; }

    /// <summary>Why it cannot test raw values against a continuous law, or null if it can.</summary>
    public Func<Distribution, string?> Objection { get; init; } = _ => null;

    /// <summary>The objection of statistics that take the log of every tail probability.</summary>
    public static string? NeedsPositiveTails(Distribution law) =>
        law.FitsToExtremes
            ? "an estimated end of the support sits on a data value, which makes the statistic infinite for any data"
            : null;

    public Formula? FormulaFor(Type data) => Array.Find(Formulas, formula => formula.Reads(data));

    /// <summary>A full name may be written with or without its dashes, its accent and the word "test".</summary>
    public bool IsCalled(string typed)
    {
        static string Plain(string text) => string.Concat(text.ToLowerInvariant().Replace('é', 'e').Where(char.IsLetterOrDigit));
        return Aliases.Append(Title).Any(other => Plain(other) == Plain(typed) || Plain(other) + "test" == Plain(typed));
    }
}
