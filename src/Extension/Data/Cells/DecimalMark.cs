using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Cells;

/// <summary>Decides whether a column's decimal mark is a point or a comma. Only cells such as 1,234 can be read both ways.</summary>
internal static class DecimalMark
{
    public static char Choose(TextColumn column, Table table)
    {
        if (table.DecimalMark is { } given)
            return given;
        Evidence own = Survey(column, column.Count);
        if (table.HasTypedNumbers)
        {
            // Only a cell that was stored as text can have a comma.
            int doubtful = Enumerable
                .Range(0, column.Count)
                .FirstOrDefault(row => column[row].Contains(',') && NumberText.TryParse(column[row], ',', out _, out _), -1);
            return doubtful < 0
                ? '.'
                : throw table.BadCell(
                    column,
                    doubtful,
                    "it is stored as text, and the ',' could mark decimals or thousands. Name the decimal mark with --decimal point or --decimal comma."
                );
        }
        return Settle(column, table, own)
            ?? throw table.BadCell(
                column,
                own.AmbiguousRow,
                $"the '{Written(column, own)}' could mark decimals or thousands. Name the decimal mark with --decimal point or --decimal comma."
            );
    }

    /// <summary>The mark by the top of a long column alone, or null if that leaves a doubt.</summary>
    public static char? OfTop(TextColumn column, Table table)
    {
        if (table.DecimalMark is not null || table.HasTypedNumbers)
            return table.DecimalMark ?? '.';
        Evidence top = Survey(column, TextColumn.CellsSampled);
        return top is { Mark: null, AmbiguousRow: < 0 } && table.Delimiter == ';' ? null : Settle(column, table, top);
    }

    private static char? Settle(TextColumn column, Table table, Evidence own)
    {
        if (own.Mark is not null || own.AmbiguousRow < 0)
            return own.Mark ?? '.';

        char[] elsewhere =
        [
            .. table
                .Columns.OfType<TextColumn>()
                .Where(other => other.LooksNumeric)
                .Select(other => Survey(other, TextColumn.CellsSampled).Mark)
                .OfType<char>()
                .Distinct(),
        ];
        if (elsewhere.Length == 1)
            return elsewhere[0];

        // Semicolons go with decimal commas. 850 beside 1,070 suggests thousands, and three decimals are otherwise common.
        return (Written(column, own), table.Delimiter, own.HasHundreds) switch
        {
            ('.', ',', _) or ('.', not ';', false) or (',', not ';', true) => '.',
            (',', ';', false) => ',',
            _ => null,
        };
    }

    private static char Written(TextColumn column, Evidence own) => column[own.AmbiguousRow].Contains(',') ? ',' : '.';

    private static Evidence Survey(TextColumn column, int most)
    {
        var evidence = new Evidence(null, -1, false);
        for (int row = 0; row < Math.Min(most, column.Count); row++)
        {
            ReadOnlySpan<char> cell = column[row];
            if (!cell.ContainsAny('.', ','))
            {
                if (
                    !evidence.HasHundreds
                    && NumberText.TryParse(cell, '.', out double whole, out _)
                    && Math.Abs(whole) is >= 100 and < 1000
                )
                    evidence = evidence with { HasHundreds = true };
                continue;
            }
            bool point = IsReadable(cell, '.');
            bool comma = IsReadable(cell, ',');
            if (point != comma)
                return evidence with { Mark = point ? '.' : ',' };
            if (point && evidence.AmbiguousRow < 0)
                evidence = evidence with { AmbiguousRow = row };
        }
        return evidence;
    }

    private static bool IsReadable(ReadOnlySpan<char> cell, char mark) =>
        NumberText.TryParse(cell, mark, out _, out _) || Quantities.TryParse(cell, mark, out _, out _);

    private readonly record struct Evidence(char? Mark, int AmbiguousRow, bool HasHundreds);
}
