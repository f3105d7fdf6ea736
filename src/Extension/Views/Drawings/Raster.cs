using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GofNotebooks.Views.Drawings;

/// <summary>A drawing as pixels on white, three bytes each. The libraries that do this are native, or not free.</summary>
internal sealed class Raster
{
    // Each row of pixels is crossed by so many lines, which smooths the edges.
    private const int Lines = 4;
    private const int CurveParts = 4;

    private readonly float _scale;
    private readonly float[] _cover;

    public Raster(Drawing drawing, float scale)
    {
        _scale = scale;
        Width = (int)(scale * drawing.Width);
        Height = (int)(scale * drawing.Height);
        _cover = new float[Width + 1];
        Pixels = new byte[3 * Width * Height];
        Array.Fill(Pixels, byte.MaxValue);
        foreach (Figure figure in drawing.Figures)
            Fill(figure.IsFilled ? [figure.Points] : Strokes(figure), figure.Colour);
        foreach (Label label in drawing.Labels)
            Fill(Typeface.Outlines(label).Select(Flattened), drawing.Ink);
    }

    public int Width { get; }

    public int Height { get; }

    public byte[] Pixels { get; }

    private static Vector2[] Flattened(Vector2[] run)
    {
        List<Vector2> points = [];
        for (int i = 0; i + 3 < run.Length; i += 3)
        {
            for (float t = 0; t < 1; t += 1f / CurveParts)
            {
                float s = 1 - t;
                points.Add(s * s * s * run[i] + 3 * s * t * (s * run[i + 1] + t * run[i + 2]) + t * t * t * run[i + 3]);
            }
        }
        return [.. points, run[^1]];
    }

    // A rectangle for each piece of each dash. All turn the same way, so where they overlap they are filled once.
    private static IEnumerable<Vector2[]> Strokes(Figure line)
    {
        float[] dashes = line.Dashes.Length > 0 ? line.Dashes : [float.MaxValue];
        int dash = 0;
        float left = dashes[0];
        foreach ((Vector2 from, Vector2 to) in line.Points.Zip(line.Points[1..]))
        {
            float length = Vector2.Distance(from, to);
            for (float done = 0; done < length - 1e-3f;)
            {
                Vector2 along = (to - from) / length;
                Vector2 across = line.Width / 2 * new Vector2(-along.Y, along.X);
                float step = Math.Min(left, length - done);
                Vector2 start = from + done * along;
                Vector2 end = start + step * along;
                if (dash % 2 == 0)
                    yield return [start - across, end - across, end + across, start + across];
                done += step;
                left -= step;
                if (left <= 0)
                    left = dashes[++dash % dashes.Length];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(IEnumerable<Vector2[]> polygons, Color colour)
    {
        List<Crossing> crossings = [];
        foreach (Vector2[] polygon in polygons)
        {
            for (int i = 0; i < polygon.Length; i++)
                Cross(_scale * polygon[i], _scale * polygon[(i + 1) % polygon.Length], crossings);
        }
        crossings.Sort((a, b) => a.Line == b.Line ? a.X.CompareTo(b.X) : a.Line - b.Line);
        int winding = 0;
        (int From, int To) touched = (Width, 0);
        for (int i = 0; i < crossings.Count; i++)
        {
            Crossing here = crossings[i];
            winding += here.Direction;
            if (winding != 0)
            {
                float to = crossings[i + 1].X;
                for (int x = (int)here.X; x < to; x++)
                    _cover[x] += (Math.Min(to, x + 1) - Math.Max(here.X, x)) / Lines;
                touched = (Math.Min(touched.From, (int)here.X), Math.Max(touched.To, (int)to));
            }
            if (i + 1 < crossings.Count && crossings[i + 1].Line / Lines == here.Line / Lines)
                continue;
            Blend(here.Line / Lines, touched.From, Math.Min(touched.To, Width - 1), colour);
            touched = (Width, 0);
        }
    }

    private void Cross(Vector2 from, Vector2 to, List<Crossing> crossings)
    {
        int first = Math.Max(0, (int)MathF.Ceiling(Lines * Math.Min(from.Y, to.Y) - 0.5f));
        int end = Math.Min(Lines * Height, (int)MathF.Ceiling(Lines * Math.Max(from.Y, to.Y) - 0.5f));
        for (int line = first; line < end; line++)
        {
            float x = float.Lerp(from.X, to.X, ((line + 0.5f) / Lines - from.Y) / (to.Y - from.Y));
            crossings.Add(new(line, Math.Clamp(x, 0, Width), to.Y > from.Y ? 1 : -1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Blend(int row, int from, int to, Color colour)
    {
        for (int x = from; x <= to; x++)
        {
            float share = Math.Min(1, _cover[x]) * colour.A / 255;
            Span<byte> pixel = Pixels.AsSpan(3 * (row * Width + x), 3);
            pixel[0] = (byte)MathF.Round(float.Lerp(pixel[0], colour.R, share));
            pixel[1] = (byte)MathF.Round(float.Lerp(pixel[1], colour.G, share));
            pixel[2] = (byte)MathF.Round(float.Lerp(pixel[2], colour.B, share));
            _cover[x] = 0;
        }
    }

    private readonly record struct Crossing(int Line, float X, int Direction);
}
