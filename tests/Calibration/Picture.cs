using System.Text;

namespace GofNotebooks.Calibration;

/// <summary>All cells as an SVG grid: a row for each law, and a column for each question, recording and size.</summary>
internal static class Picture
{
    private const int Left = 135;
    private const int Top = 150;
    private const int Width = 7;
    private const int Height = 13;

    // Colours that people with the common kinds of colour blindness can tell apart.
    private static readonly Dictionary<Status, (string Colour, string Meaning)> Key = new()
    {
        [Status.Passed] = ("#9ecae1", "passes"),
        [Status.Conservative] = ("#2171b5", "rejects under 2%"),
        [Status.Refused] = ("#e4e4e4", "refused"),
        [Status.Noted] = ("#f0a030", "fails, and says so"),
        [Status.Failed] = ("#a00020", "fails"),
    };

    /// <summary>A very large sample is drawn as a dot on the largest of the usual sizes.</summary>
    public static string Of(IReadOnlyList<(Cell Cell, Status Status)> cells)
    {
        var svg = new StringBuilder();
        void Add(string element) => svg.Append(element).Append('\n');
        Dictionary<(Question, Recording), int> columns = [];
        int x = Left;
        foreach (Question question in Question.All.Concat(Claims.All))
        {
            bool isWide = Recording.All.Count(question.AppliesTo) > 2;
            if (isWide)
                Add($"<text x='{x}' y='48' font-weight='bold'>{question.Name}</text>");
            foreach (Recording recording in Recording.All.Where(question.AppliesTo))
            {
                Add(
                    $"<text transform='translate({x + 14} {Top - 4}) rotate(-90)'>{(isWide ? "" : question.Name + ": ")}{recording.Name}</text>"
                );
                columns[(question, recording)] = x;
                x += Width * Cell.Sizes.Length + 2;
            }
            x += 10;
        }
        foreach ((int row, Subject law) in Subject.All.Index())
            Add($"<text x='{Left - 5}' y='{Top + Height * row + 10}' text-anchor='end'>{law.Name}</text>");
        foreach ((int place, (string colour, string meaning)) in Key.Values.Index())
            Add(
                $"<path d='M{Left + 150 * place} 10h12v12h-12z' fill='{colour}'/><text x='{Left + 150 * place + 17}' y='20'>{meaning}</text>"
            );

        string Shape(Cell cell)
        {
            int size = Array.IndexOf(Cell.Sizes, cell.Size);
            int left = columns[(cell.Question, cell.Recording)] + Width * (size < 0 ? Cell.Sizes.Length - 1 : size);
            int top = Top + Height * Array.IndexOf(Subject.All, cell.Law);
            return size < 0 ? $"M{left + 1} {top + 4}h4v4h-4z" : $"M{left} {top}h{Width - 1}v{Height - 1}h-{Width - 1}z";
        }
        foreach (
            var group in cells
                .GroupBy(entry => (entry.Status, IsLarge: !Cell.Sizes.Contains(entry.Cell.Size)))
                .OrderBy(g => g.Key.IsLarge)
        )
        {
            string outline = group.Key.IsLarge ? " stroke='black'" : "";
            Add(
                $"<path fill='{Key[group.Key.Status].Colour}'{outline} d='{string.Concat(group.Select(entry => Shape(entry.Cell)))}'/>"
            );
        }
        int bottom = Top + Height * Subject.All.Length + 5;
        return $"<svg xmlns='http://www.w3.org/2000/svg' width='{x}' height='{bottom}' font-family='sans-serif' font-size='11'>\n"
            + $"<rect width='100%' height='100%' fill='white'/>\n{svg}</svg>\n";
    }
}
