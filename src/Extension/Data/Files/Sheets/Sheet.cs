namespace GofNotebooks.Data.Files.Sheets;

/// <summary>A sheet of any kind of workbook. Rows and columns count from 0.</summary>
/// <param name="Name">As its tab shows it.</param>
/// <param name="IsVisible">False if its tab is hidden.</param>
/// <param name="Rows">Only those that exist, in order. They are read anew each time.</param>
/// <param name="Merges">The merged cells.</param>
internal sealed record Sheet(string Name, bool IsVisible, IEnumerable<SheetRow> Rows, IEnumerable<Merge> Merges);

internal sealed record SheetRow(int Index, bool IsHidden, List<SheetCell> Cells);

/// <summary>The value is as stored: a number, text, a truth value, a date, or a time as a <see cref="TimeSpan"/>.</summary>
internal readonly record struct SheetCell(int Column, object Value, bool IsShownAsPercent = false);

internal sealed record Merge(int Column, int FirstRow, int LastRow);
