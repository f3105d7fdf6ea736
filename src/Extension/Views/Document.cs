using GofNotebooks.Views.Charts;

namespace GofNotebooks.Views;

/// <summary>What a result shows, apart from any format. All text in it is plain text, which each format escapes.</summary>
internal sealed record Document(params Block?[] Parts) : IResult
{
    public IEnumerable<Block> Blocks => Parts.OfType<Block>();

    /// <summary>With what is folded away in its place.</summary>
    public IEnumerable<Block> Unfolded => Blocks.SelectMany(block => block is Folded folded ? folded.Blocks : [block]);

    public IEnumerable<string> AllNotes => Unfolded.OfType<Notes>().SelectMany(notes => notes.Items);

    /// <summary>Letters, digits and dashes, from which a paper's labels are made.</summary>
    public string? Name { get; init; }

    /// <summary>The figures at full precision, one observation a row, for CSV. Without it the first table serves.</summary>
    public Grid? Data { get; init; }
}

internal abstract record Block;

internal sealed record Verdict(string Text, bool IsAlarm = false) : Block;

/// <summary>Short statements that belong to the verdict.</summary>
internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

internal sealed record Title(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

internal sealed record Code(string Text) : Block;

/// <summary>Text for a terminal, exactly as it is.</summary>
internal sealed record Verbatim(string Text) : Block;

internal sealed record Facts(params (string Label, string? Text)[] All) : Block
{
    public IEnumerable<(string Label, string Text)> Given => All.Where(fact => fact.Text is not null)!;
}

internal sealed record Grid(string[] Columns, IReadOnlyList<Cell[]> Rows) : Block
{
    public string? Legend { get; init; }

    /// <summary>What a paper calls it.</summary>
    public string? Caption { get; init; }


    public bool IsNumeric(int column) => Rows.Any(row => row[column].Value is not null);
}

/// <summary>Charts are made only by the formats that can show them.</summary>
internal sealed record Figures(Func<IEnumerable<Chart>> Make) : Block;

/// <summary>A chart that has been written as files. The path lacks its extension, .svg or .pdf.</summary>
internal sealed record Picture(string Title, string Path, bool IsWide);

internal sealed record Pictures(IReadOnlyList<Picture> Files) : Block;

/// <summary>What was done and where it is published, for a paper's section on methods. Only the formats for papers have it.</summary>
internal sealed record Account(string Text) : Block;

internal sealed record Notes(IReadOnlyList<string> Items) : Block;

/// <summary>Blocks that are closed at first, where the format allows.</summary>
internal sealed record Folded(string Summary, params Block[] Blocks) : Block;

/// <summary>Whole results that are one click away. Only a format that can be clicked has them.</summary>
internal sealed record Further(IReadOnlyList<(string Summary, Func<Document> Make)> Results) : Block;

internal sealed record Footer(string Text) : Block;

internal enum Mark
{
    None,
    Strong,
    Best,
    Worst,
    TooHigh,
}

/// <summary>A cell's text, the number behind it if any, and a lesser remark such as its standard error.</summary>
internal sealed record Cell(string Text, double? Value = null, string? Aside = null, Mark Mark = Mark.None)
{
    /// <summary>A sign that carries the mark where colour and weight cannot.</summary>
    public string Sign =>
        Mark switch
        {
            Mark.Best or Mark.TooHigh => "▲",
            Mark.Worst => "▼",
            _ => "",
        };

    /// <summary>What the text means, shown on hover where the format allows.</summary>
    public string? Hint { get; init; }

    /// <summary>A small chart, where the format can show one.</summary>
    public Func<Chart>? Picture { get; init; }

    public bool IsBold => Mark is Mark.Strong or Mark.Best;

    public static implicit operator Cell(string text) => new(text);

    public static implicit operator Cell(double? value) =>
        value is { } number && !double.IsNaN(number) ? new(GofNotebooks.Text.Number(number, 5), number) : new("");

    public static Cell Percent(double share, string? aside = null, Mark mark = Mark.None) =>
        new((100 * share).ToString("0.0", CultureInfo.InvariantCulture), 100 * share, aside, mark);

    /// <summary>With its sign and its aside.</summary>
    public string Whole => $"{Sign}{Text}{(Aside is null ? "" : " " + Aside)}";
}
