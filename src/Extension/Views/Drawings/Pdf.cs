using System.Drawing;
using System.Numerics;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace GofNotebooks.Views.Drawings;

/// <summary>Drawings as PDF, with their font embedded. This is the only code that knows PDFsharp.</summary>
internal static class Pdf
{
    // A notebook may have given PDFsharp a resolver of its own, which then comes first.
    static Pdf() => GlobalFontSettings.FallbackFontResolver ??= new OwnFont();

    public static byte[] Write(Drawing drawing)
    {
        using var document = new PdfDocument { Version = 14 };
        document.Info.Creator = "GofNotebooks";
        PdfPage page = document.AddPage();
        page.Width = XUnit.FromPoint(drawing.Width);
        page.Height = XUnit.FromPoint(drawing.Height);
        using (var graphics = XGraphics.FromPdfPage(page))
        {
            Array.ForEach(drawing.Figures, figure => Draw(graphics, figure));
            Array.ForEach(drawing.Labels, label => Draw(graphics, label, new XSolidBrush(Of(drawing.Ink))));
        }
        using var stream = new MemoryStream();
        document.Save(stream);
        return stream.ToArray();
    }

    private static void Draw(XGraphics graphics, Figure figure)
    {
        XPoint[] points = Array.ConvertAll(figure.Points, Of);
        if (figure.IsFilled)
        {
            graphics.DrawPolygon(new XSolidBrush(Of(figure.Colour)), points, XFillMode.Winding);
            return;
        }
        var pen = new XPen(Of(figure.Colour), figure.Width) { LineJoin = XLineJoin.Round };
        if (figure.Dashes.Length > 0)
            pen.DashPattern = Array.ConvertAll(figure.Dashes, length => (double)length / figure.Width);
        graphics.DrawLines(pen, points);
    }

    // PDFsharp neither shapes letters nor borrows them, so text that needs either is drawn as outlines.
    private static void Draw(XGraphics graphics, Label label, XBrush ink)
    {
        if (!Typeface.IsPlain(label.Text))
        {
            var path = new XGraphicsPath { FillMode = XFillMode.Winding };
            foreach (Vector2[] run in Typeface.Outlines(label).Where(run => run.Length >= 4))
            {
                path.StartFigure();
                path.AddBeziers(Array.ConvertAll(run, Of));
                path.CloseFigure();
            }
            graphics.DrawPath(ink, path);
            return;
        }
        Matrix3x2 placing = label.Placing;
        graphics.Save();
        graphics.MultiplyTransform(new XMatrix(placing.M11, placing.M12, placing.M21, placing.M22, placing.M31, placing.M32));
        graphics.DrawString(
            label.Text,
            new XFont(Typeface.Name, Typeface.Size, XFontStyleEx.Regular, new(PdfFontEncoding.Unicode)),
            ink,
            0,
            0
        );
        graphics.Restore();
    }

    private static XPoint Of(Vector2 point) => new(point.X, point.Y);

    private static XColor Of(Color colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    private sealed class OwnFont : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(Typeface.Name);

        public byte[] GetFont(string faceName) => Typeface.File;
    }
}
