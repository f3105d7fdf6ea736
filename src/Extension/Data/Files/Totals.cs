using System.Buffers;
using System.Text.RegularExpressions;
using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Rows that are named like a total or a mean. Inside a table they are one only if their numbers bear the name out.</summary>
internal sealed partial class Totals(int[] labels)
{
    private const int LongestName = 40;
    private const int MostWords = 5;

    private static readonly SearchValues<string> Stems = SearchValues.Create(
        ["total", "sum", "gesamt", "mean", "mittelwert", "moyenne", "average", "avg"],
        StringComparison.OrdinalIgnoreCase
    );

    private readonly Dictionary<string, List<Candidate>> _named = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a cell can be nothing but the name of a summary.</summary>
    public static bool IsSummaryWord(string cell) => SummaryWord().IsMatch(cell);

    /// <summary>A quick first test, of a row or of many.</summary>
    public bool MayBeIn(ReadOnlySpan<byte> text)
    {
        if (labels.Length == 0)
            return false;
        char[] room = ArrayPool<char>.Shared.Rent(text.Length);
        bool hasStem = room.AsSpan(0, Encoding.Latin1.GetChars(text, room)).ContainsAny(Stems);
        ArrayPool<char>.Shared.Return(room);
        return hasStem;
    }

    public bool Recurs(string name) => _named.GetValueOrDefault(name)?.Count > 1;

    public void Look(int index, TextRow row)
    {
        bool IsName(string cell) =>
            cell.Length <= LongestName
            && cell.AsSpan().Count(' ') < MostWords
            && (TotalWord().IsMatch(cell) || IsSummaryWord(cell));
        if (labels.Select(column => row[column]).FirstOrDefault(IsName) is not { } name)
            return;
        _named.TryAdd(name, []);
        if (!Recurs(name) || IsSummaryWord(name))
            _named[name].Add(new(index, row.Line, row.Words, TotalWord().IsMatch(name)));
    }

    /// <summary>The rows that are summaries, and those that are only named like one.</summary>
    public (Candidate[] Summaries, Candidate[] Doubtful) Judge(BodyRows rows, int[] numeric, Func<int, bool> isData)
    {
        // Any other name that recurs, such as "Total nitrogen", is a category.
        Candidate[][] names =
        [
            .. _named
                .Where(name => name.Value.Count == 1 || IsSummaryWord(name.Key))
                .Select(name => name.Value.Where(row => isData(row.Index)).ToArray())
                .Where(named => named.Length > 0),
        ];
        Dictionary<int, Candidate> all = names.SelectMany(named => named).ToDictionary(row => row.Index);
        HashSet<int> borneOut = [];

        // One row in many may be near a mean by chance, so a name is judged by most of its rows.
        bool IsSummary(Candidate[] named) => 2 * named.Count(row => borneOut.Contains(row.Index)) > named.Length;
        foreach (int column in numeric.TakeWhile(_ => !names.All(IsSummary)))
            Check(rows, column, all, isData, borneOut);
        return (
            [.. names.Where(IsSummary).SelectMany(named => named)],
            [.. names.Where(named => !IsSummary(named)).SelectMany(named => named)]
        );
    }

    // A summary is of the rows since the last one, or of all that are above it.
    private static void Check(
        BodyRows rows,
        int column,
        Dictionary<int, Candidate> candidates,
        Func<int, bool> isData,
        HashSet<int> borneOut
    )
    {
        var group = new Running();
        var all = new Running();
        bool isGroupOver = false;
        int index = -1;
        rows.ReadCells(
            column,
            0,
            cell =>
            {
                double value = NumberText.ValueOf(cell);
                if (candidates.TryGetValue(++index, out Candidate? row))
                {
                    if (group.IsSummedUpBy(value, row.IsSum) || all.IsSummedUpBy(value, row.IsSum))
                        borneOut.Add(index);
                    isGroupOver = true;
                }
                else if (double.IsFinite(value) && isData(index))
                {
                    group = isGroupOver ? new() : group;
                    isGroupOver = false;
                    group.Add(value);
                    all.Add(value);
                }
            }
        );
    }

    [GeneratedRegex(@"\b(sub-?)?totals?\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalWord();

    [GeneratedRegex(
        @"^((grand |sub-?)?totals?|totale|sum|summe|gesamt|mean|mittelwert|moyenne|average|avg\.?|median|st(andard|d)?\.? ?dev(iation)?\.?|variance):?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SummaryWord();

    public sealed record Candidate(int Index, int Line, string Words, bool IsSum);

    private sealed class Running
    {
        private int _count;
        private double _sum;
        private double _least = double.PositiveInfinity;
        private double _most = double.NegativeInfinity;

        public void Add(double value)
        {
            _count++;
            _sum += value;
            _least = Math.Min(_least, value);
            _most = Math.Max(_most, value);
        }

        // Any of a column of years or serial numbers is near their mean, so that must be near for their range too.
        public bool IsSummedUpBy(double value, bool isSum)
        {
            double slack = 0.002 * Math.Abs(value);
            bool isMean = !isSum && Math.Abs(_sum / _count - value) < Math.Min(slack, (_most - _least) / 20);
            return _count > 1 && (Math.Abs(_sum - value) < slack || isMean);
        }
    }
}
