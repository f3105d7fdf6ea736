using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Finds what separates the columns of a text: the first sign, from the least likely to occur by accident, that sets its numbers apart.</summary>
internal static class Delimiters
{
    public const char None = '\0';
    public const char Spaces = ' ';

    /// <summary>Under this one, a row is a line whatever its quotes.</summary>
    public const char Lines = '\n';

    private const string Signs = "\t;|,";

    public static bool IsUsable(char c) =>
        c is '\t' or (>= ' ' and <= '~' and not ('"' or '#' or '.' or '-' or '+')) && !char.IsAsciiLetterOrDigit(c);

    public static char Detect(TextFile text, ReadOptions options, Ledger ledger)
    {
        var whole = new Reading(text, None, options);
        Reading[] signs =
        [
            .. Signs
                .Where(sign => Array.Exists(whole.Rows, row => row.Written.Contains(sign)))
                .Select(sign => new Reading(text, sign, options)),
        ];
        var spaces = new Reading(text, Spaces, options);

        // The plain reading comes first: a sign that cuts every row alike gives way only to a less likely one, or to its like.
        Reading? regular = Array.Find(signs, reading => reading.IsRegular);
        signs = [.. signs.TakeWhile(reading => reading != regular).Union(signs.Where(reading => reading.IsRegular))];

        // Titles and footnotes have numbers among their words too, so spaces count only where rows are alike.
        int most = signs.Append(whole).Select(reading => reading.WithNumbers.Length).Append(spaces.Run.Length).Max();
        Reading? chosen =
            Array.Find(signs, reading => 2 * reading.WithNumbers.Length > most && reading.SetsNumbersApart()) ?? regular;
        if (spaces.SetsWordsApart() && spaces.Explains(chosen, signs))
            chosen = spaces;
        chosen ??= Array.Find(signs, reading => AreMostSplit(reading.Rows));
        if (chosen is null)
            return None;
        return chosen.Sign is ',' or Spaces && !SplitsNumbers(chosen, text.Source, options, ledger) ? None : chosen.Sign;
    }

    // A line such as "3,6" or "1 234" is both one number and two. Any other line settles the matter, and else the header may.
    private static bool SplitsNumbers(Reading reading, string source, ReadOptions options, Ledger ledger)
    {
        TextRow[] body = [.. reading.WithNumbers.SkipWhile(row => !IsNumber(row.Written) && !row.IsNumber(0))];
        TextRow[] split = Array.FindAll(body, row => row.Cells.Length > 1);
        bool IsOneNumber(TextRow row) => IsNumber(row.Written) && row.Filled == row.Cells.Length;
        if (split.Length == 0 || !split.All(IsOneNumber) || 2 * body.Length <= reading.WithNumbers.Length)
            return true;
        TextRow? header = reading.Above(body[0]);
        bool isComma = reading.Sign == ',';
        if (!isComma && header?.Cells.Length == 2 && header.Cells.Intersect(options.Wanted).Any())
            return true;
        bool hasLeadingZero = split.Any(row => row.Cells[1..].Any(part => part is ['0', >= '0' and <= '9', ..]));
        if ((isComma && options.DecimalMark == ',') || hasLeadingZero || !split.All(row => row.Cells.All(IsNumber)))
            return false;

        bool areAll = split.Length == body.Length;
        if (header is null && areAll)
            throw new InputException(
                $"{source}: a line such as '{Spelling.Shorten(split[0].Written.Trim())}' could be one number or several. "
                    + $"For several give --delimiter {(isComma ? "comma" : "space")}; for one, --delimiter none."
            );
        if (header is null)
            return false;
        bool countsUp = areAll && body.Length > 2 && body.Index().All(row => row.Item[0] == Text.Exact(row.Index + 1));
        if (!isComma)
            return countsUp || (areAll && header.Cells.Length == split[0].Cells.Length);

        // "length, cm" above decimal commas is one name; a real CSV header has no space after its comma if its rows have none.
        if (!header.Written.Contains(", ", StringComparison.Ordinal))
            return countsUp || header.Cells.Length > 1;
        bool splits = countsUp || (areAll && !(header.Cells is [_, string unit] && Quantities.IsUnit(unit)));
        if (splits)
            ledger.Guesses.Add(
                $"The commas in {source} were taken to separate columns. If they mark decimals, give --decimal comma."
            );
        return splits;
    }

    private static bool AreMostSplit(TextRow[] rows) => 2 * rows.Count(row => row.Cells.Length > 1) > rows.Length;

    private static bool IsNumber(string text) => NumberText.IsNumber(text.AsSpan().Trim());

    /// <summary>The top of a text as one sign would cut it, without what cannot be data.</summary>
    private sealed class Reading
    {
        private const int LongRun = 10;

        public Reading(TextFile text, char sign, ReadOptions options)
        {
            TextRow[] top = text.Top(sign);
            var comments = new CommentRule(top, options.Comments);
            Sign = sign;
            Rows = Array.FindAll(top, row => !string.IsNullOrWhiteSpace(row.Written) && !row.IsRule && !comments.IsComment(row));
            WithNumbers = Array.FindAll(Rows, row => row.HasNumber);
            Run = TableBody.LongestRun(Rows);
        }

        public char Sign { get; }

        public TextRow[] Rows { get; }

        public TextRow[] WithNumbers { get; }

        public TextRow[] Run { get; }

        public bool IsRegular =>
            Rows is [{ Cells.Length: > 1 }, _, ..] && Rows.All(row => row.Cells.Length == Rows[0].Cells.Length);

        public TextRow? Above(TextRow row) => Rows.TakeWhile(other => other != row).LastOrDefault();

        // Columns of unequal length may have the sign only in their top rows.
        public bool SetsNumbersApart()
        {
            TextRow first = WithNumbers[0];
            bool opensSplit = Above(first)?.Cells.Length > 1 || first.Cells.All(IsNumber);
            return AreMostSplit(WithNumbers) || (opensSplit && Array.Exists(WithNumbers, row => row.Cells.Length > 1));
        }

        public bool SetsWordsApart() =>
            Run is [{ Cells.Length: > 1 }, ..]
            && (Run.Length >= LongRun || 2 * Rows[(Rows.Length / 2)..].Count(row => row.HasNumber) > Rows.Length / 2);

        // Spaces win over commas that all lie inside numbers, and over tabs that leave several numbers in one cell.
        public bool Explains(Reading? other, Reading[] signs)
        {
            bool IsClean(string word) =>
                word.AsSpan().IndexOfAny(Signs) < 0 || (NumberText.IsPlainNumber(word) && !word.EndsWith(','));
            bool IsGlued(string cell) =>
                !IsNumber(cell)
                && cell.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] words
                && words.All(IsNumber);
            bool HasGlued(TextRow row) => row.Cells.Any(IsGlued);

            bool isClean = Run.All(row => row.Cells.All(IsClean));
            return other?.Sign switch
            {
                null => (isClean && !Run[0].Written.Trim().Contains('\t'))
                    || !signs.Any(reading => AreMostSplit(reading.Rows))
                    || Run.All(row => row.Cells.All(IsNumber)),
                ',' => isClean
                    && 2 * WithNumbers.Count(row => row.Cells.All(IsClean)) > other.WithNumbers.Length
                    && Above(Run[0])?.Cells.All(IsClean) != false,
                '\t' => 2 * other.Rows.Count(HasGlued) > other.Rows.Length && (!other.IsRegular || HasGlued(other.Rows[0])),
                _ => false,
            };
        }
    }
}
