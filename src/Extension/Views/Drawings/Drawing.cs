using System.Drawing;
using System.Numerics;

namespace GofNotebooks.Views.Drawings;

/// <summary>A chart with everything in its place, in points from the top left. Each picture format only writes it down.</summary>
internal sealed record Drawing(int Width, int Height, Figure[] Figures, Label[] Labels, Color Ink)
{
    /// <summary>Titled drawings in rows that are at most so wide.</summary>
    public static Drawing Sheet(IEnumerable<(string Title, Drawing Drawing)> parts, int width)
    {
        const int Heading = 18;

        List<Figure> figures = [];
        List<Label> labels = [];
        Vector2 corner = default;
        Vector2 end = default;
        foreach ((string title, Drawing part) in parts)
        {
            if (corner.X > 0 && corner.X + part.Width > width)
                corner = new(0, end.Y);
            Vector2 origin = corner + new Vector2(0, Heading);
            labels.Add(new(Typeface.Fitted(title, part.Width - 8), corner + new Vector2(4, 4)));
            labels.AddRange(part.Labels.Select(label => label with { Corner = label.Corner + origin }));
            figures.AddRange(
                part.Figures.Select(figure => figure with { Points = Array.ConvertAll(figure.Points, point => point + origin) })
            );
            end = Vector2.Max(end, origin + new Vector2(part.Width, part.Height));
            corner.X += part.Width;
        }
        return new((int)end.X, (int)end.Y, [.. figures], [.. labels], Color.Black);
    }
}

/// <summary>A line through points, or with no width, the area inside them.</summary>
internal sealed record Figure(Vector2[] Points, Color Colour, float Width = 0)
{
    /// <summary>The lengths of a line's dashes and gaps, in turn.</summary>
    public float[] Dashes { get; init; } = [];

    public bool IsFilled => Width == 0;
}

/// <summary>A line of text, by the top left corner of its box. An upright one reads from the bottom up.</summary>
internal sealed record Label(string Text, Vector2 Corner, bool IsUpright = false)
{
    public float Length { get; } = Typeface.Width(Text);

    public RectangleF Box =>
        IsUpright ? new(Corner.X, Corner.Y, Typeface.Height, Length) : new(Corner.X, Corner.Y, Length, Typeface.Height);

    /// <summary>From the text's own plane, in which its baseline starts at the origin.</summary>
    public Matrix3x2 Placing =>
        IsUpright
            ? new(0, -1, 1, 0, Corner.X + Typeface.Ascent, Corner.Y + Length)
            : Matrix3x2.CreateTranslation(Corner.X, Corner.Y + Typeface.Ascent);
}
