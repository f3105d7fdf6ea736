using GofNotebooks.Data.Files;
using GofNotebooks.Views;
using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Drawings;

namespace GofNotebooks.Commands.Delivery;

/// <summary>A result's charts as files, for a paper.</summary>
internal static class ChartFiles
{
    /// <summary>
    /// Returns the document with references in place of its charts, relative to the file that it will be written to. The
    /// charts are named after that file, so that several results can share a folder.
    /// </summary>
    public static Document Write(Document document, string folder, string? file)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot create the folder '{folder}': {e.Message}", e);
        }
        string stem = file is null ? "chart" : Slug(Path.GetFileNameWithoutExtension(file));
        string reference = file is null ? folder : Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(file))!, folder);
        int count = 0;
        Picture Save(Chart chart)
        {
            string name = $"{stem}-{++count}-{Slug(chart.Title)}";
            Drawing drawing = Layout.ForPaper(chart);
            AtomicFile.Write(Path.Combine(folder, name + ".svg"), Svg.Write(drawing, isForPaper: true));
            AtomicFile.Write(Path.Combine(folder, name + ".pdf"), Pdf.Write(drawing));
            return new(chart.Title, Path.Combine(reference, name).Replace(Path.DirectorySeparatorChar, '/'), chart.IsWide);
        }
        return document with
        {
            Name = file is null ? null : stem,

            Parts =
    [
        .. document.Blocks.Select(block =>
                    block is Figures figures ? new Pictures([.. figures.Make().Select(Save)]) : block
                ),
            ],
        };
    }

    private static string Slug(string text)
    {
        string spaced = string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        return string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(6).DefaultIfEmpty("chart"));
    }
}
