using System.Buffers;
using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>A row that has been decoded to be judged, with the byte and the line at which it begins.</summary>
internal sealed class TextRow(long offset, int line, string written, string[] cells)
{
    private static readonly SearchValues<char> RuleSigns = SearchValues.Create("-=_+|: \t,;");
    private static readonly string[] RuleParts = ["---", "===", "___", ":-", "-:"];

    private bool? _hasNumber;

    public long Offset => offset;

    public int Line => line;

    public string Written => written;

    public string[] Cells => cells;

    public bool HasOpenQuote { get; init; }

    /// <summary>Up to its last cell that is not empty.</summary>
    public int Width { get; } = Array.FindLastIndex(cells, cell => cell != "") + 1;

    public bool IsBlank => Width == 0;

    public int Filled => cells.Count(cell => cell != "");

    public string Words => string.Join(' ', cells.Where(cell => cell != ""));

    public bool HasNumber => _hasNumber ??= Array.Exists(cells, cell => NumberText.IsNumber(cell));

    /// <summary>Whether it is a line such as ----- or |---|--:|.</summary>
    public bool IsRule => !written.AsSpan().ContainsAnyExcept(RuleSigns) && Array.Exists(RuleParts, written.Contains);

    public string this[int column] => column < cells.Length ? cells[column] : "";

    public bool IsNumber(int column) => this[column] != "" && NumberText.IsNumber(this[column]);

    /// <summary>Whether a cell is neither a number nor missing.</summary>
    public bool IsText(int column) => !NumberText.IsMissingNumber(this[column]) && !IsNumber(column);
}
