using System.Collections.Concurrent;
using System.Numerics;
using GofNotebooks.Views.Formats;
using SixLabors.Fonts;
using SixLabors.Fonts.Unicode;

namespace GofNotebooks.Views.Drawings;

/// <summary>
/// The font that lays pictures out and draws them. What it lacks, such as Chinese, comes from the machine's fonts. This is the only
/// code that knows SixLabors.Fonts.
/// </summary>
internal static class Typeface
{
    public const string Name = "DejaVu Sans";
    public const float Size = 10.5f;
    public const float Ascent = 10;
    public const float Height = 13;

    private static readonly ConcurrentDictionary<Rune, FontFamily?> Lenders = new();
    private static readonly ConcurrentDictionary<Rune, float> Advances = new();

    public static byte[] File { get; } = Assets.Bytes("DejaVuSans.ttf");

    private static Font Own { get; } =
        new FontCollection().Add(new MemoryStream(File), CultureInfo.InvariantCulture).CreateFont(Size);

    /// <summary>Whether its letters are all our own, and follow each other from the left without changing their shapes.</summary>
    public static bool IsPlain(string text) =>
        text.EnumerateRunes()
            .All(rune => rune.Value is < 0x300 or (>= 0x370 and < 0x590) or (>= 0x2010 and < 0x2800) && Has(Own, rune));

    public static float Width(string text)
    {
        static float Measured(string text) =>
            TextMeasurer.MeasureAdvance($"|{text}|", Options(text)).Width - TextMeasurer.MeasureAdvance("||", Options("")).Width;
        static float Advance(Rune rune) =>
            Own.TryGetGlyphs(new CodePoint(rune.Value), out IReadOnlyList<Glyph>? glyphs)
                ? Size * glyphs[0].GlyphMetrics.AdvanceWidth / Own.FontMetrics.UnitsPerEm
                : 0;

        return IsPlain(text) ? text.EnumerateRunes().Sum(rune => Advances.GetOrAdd(rune, Advance)) : Measured(text);
    }

    /// <summary>The text on one line, shortened with an ellipsis if it is wider than this. A letter that no font has is given by its code.</summary>
    public static string Fitted(string text, float width)
    {
        static string Drawable(Rune rune) =>
            Has(Own, rune) || LenderOf(rune) is not null ? $"{rune}" : $"[{Symbols.CodeOf(rune)}]";

        string[] letters = [.. PlainText.OneLine(text).EnumerateRunes().Take(200).Select(Drawable)];
        string fitted = string.Concat(letters);
        for (int count = letters.Length - 1; count > 0 && Width(fitted) > width; count--)
            fitted = string.Concat(letters[..count]).TrimEnd() + "…";
        return fitted;
    }

    /// <summary>Closed runs of cubic curves: a start, then three points for each curve.</summary>
    public static IEnumerable<Vector2[]> Outlines(Label label)
    {
        var tracer = new Tracer();
        TextRenderer.RenderTextTo(tracer, label.Text, Options(label.Text));

        // The library puts the top of the line at its origin, and an H stands on the baseline.
        Matrix3x2 placing = Matrix3x2.CreateTranslation(0, -TextMeasurer.MeasureBounds("H", Options("")).Bottom) * label.Placing;
        return tracer.Runs.Select(run => run.Select(point => Vector2.Transform(point, placing)).ToArray());
    }

    private static TextOptions Options(string text) =>
        new(Own)
        {
            KerningMode = KerningMode.None,
            ColorFontSupport = ColorFontSupport.None,

            FallbackFontFamilies =
            [
                .. text.EnumerateRunes().Where(rune => !Has(Own, rune)).Select(LenderOf).OfType<FontFamily>().Distinct(),
            ],
        };

    private static bool Has(Font font, Rune rune) =>
        font.TryGetGlyphs(new CodePoint(rune.Value), out IReadOnlyList<Glyph>? glyphs)
        && glyphs[0].GlyphMetrics.GlyphType != GlyphType.Fallback;

    private static FontFamily? LenderOf(Rune rune) =>
        Lenders.GetOrAdd(
            rune,
            _ =>
                SystemFonts
                    .Families.OrderBy(family => family.Name, StringComparer.Ordinal)
                    .Cast<FontFamily?>()
                    .FirstOrDefault(family => Lends(family!.Value, rune))
        );

    private static bool Lends(FontFamily family, Rune rune)
    {
        try
        {
            return Has(family.CreateFont(Size), rune);
        }
        catch (Exception e) when (e is FontException or InvalidFontFileException or IOException or NotSupportedException)
        {
            // A machine's font may be of a kind that cannot be read.
            return false;
        }
    }

    private sealed class Tracer : IGlyphRenderer
    {
        public List<List<Vector2>> Runs { get; } = [];

        private Vector2 Last => Runs[^1][^1];

        public void MoveTo(Vector2 point) => Runs.Add([point]);

        public void LineTo(Vector2 point) => CubicBezierTo(Last, point, point);

        public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point) =>
            CubicBezierTo((Last + 2 * secondControlPoint) / 3, (point + 2 * secondControlPoint) / 3, point);

        public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point) =>
            Runs[^1].AddRange([secondControlPoint, thirdControlPoint, point]);

        public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

        public TextDecorations EnabledDecorations() => TextDecorations.None;

        public void BeginFigure() { }

        public void EndFigure() { }

        public void EndGlyph() { }

        public void BeginText(in FontRectangle bounds) { }

        public void EndText() { }

        public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }
    }
}
