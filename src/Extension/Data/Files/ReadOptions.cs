using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>What the user has said about a file. Whatever is null is detected.</summary>
internal sealed record ReadOptions
{
    public string? Sheet { get; init; }

    /// <summary>A space stands for any run of white space.</summary>
    public char? Delimiter { get; init; }

    public char? DecimalMark { get; init; }

    public string? Encoding { get; init; }

    public bool? Header { get; init; }

    /// <summary>Lines to ignore at the top.</summary>
    public int Skip { get; init; }

    public MissingCodes? MissingCodes { get; init; }

    /// <summary>Whether lines that begin with # are comments.</summary>
    public bool? Comments { get; init; }

    /// <summary>Whether all the cells are one column.</summary>
    public bool Stacks { get; init; }

    /// <summary>The column names that will be asked for. A row that holds one is the header.</summary>
    public IReadOnlyList<string> Wanted { get; init; } = [];
}
