using Markup = GofNotebooks.Views.Formats.Markup<GofNotebooks.Views.Formats.LatexText>;

namespace GofNotebooks.Views.Formats;

/// <summary>Documents as a LaTeX fragment that needs only the booktabs package, and graphicx for charts.</summary>
internal sealed class Latex(string? name)
{
    private int _tables;
    private int _figures;

    /// <summary>Without a name, as in a notebook's output, nothing is captioned or labelled.</summary>
    public static string Write(Document document, string? name)
    {
        Markup body = Markup.Join(document.Unfolded, new Latex(name).Write, $"\n\n");
        Markup whole =
            $"% Needs \\usepackage{{booktabs{(document.Blocks.OfType<Pictures>().Any() ? ",graphicx" : "")}}}\n{{\\small\\sloppy\n{body}\\par}}\n";
        return whole.ToString();
    }

    private Markup Write(Block block) =>
        block switch
        {
            Verdict verdict => $"\\noindent\\textbf{{{verdict.Text}}}",
            Title title => $"\\subsubsection*{{{title.Text}}}",
            Bullets bullets => Markup.Join(bullets.Items, item => $"\\noindent\\hangindent1em$\\bullet$~{item}", $"\n\n"),
            Paragraph paragraph => $"\\noindent {paragraph.Text}",
            Account account => $"\\smallskip\\noindent{{\\footnotesize\\textbf{{Methods.}} {account.Text}\\par}}",
            Code code => Markup.Join(code.Text.Split('\n'), line => $"\\noindent\\texttt{{{line}}}", $"\n\n"),
            Facts facts when facts.Given.Any() =>
                $"\\smallskip\\noindent {Markup.Join(facts.Given, fact => $"{fact.Label}: {fact.Text}", $"\\\\\n")}",
            Pictures { Files.Count: > 0 } pictures => Write(pictures),
            Grid grid => Write(grid),
            Notes notes => Markup.Join(notes.Items, note => $"\\noindent Note: {note}", $"\n\n"),
            Footer footer => $"\\noindent{{\\footnotesize {footer.Text}\\par}}",
            _ => Markup.Empty,
        };

    private Markup Write(Pictures pictures)
    {
        static Markup Include(Picture file)
        {
            Markup<FilePath> path = $"{file.Path}";
            return $"\\includegraphics[width={(file.IsWide ? "0.8" : "0.32")}\\linewidth]{{{path}.pdf}}";
        }
        string titles = string.Join("; ", pictures.Files.Select(file => file.Title));
        return Placed("figure", $"{Markup.Join(pictures.Files, Include, $"\n")}\n{Caption(titles, $"fig:{name}-{++_figures}")}");
    }

    private Markup Write(Grid grid)
    {
        Markup[] parts = [.. LatexTables.Of(grid)];
        if (grid.Caption is not null)
            parts[0] = $"{Caption(grid.Caption, $"tab:{name}-{++_tables}")}{parts[0]}";
        if (grid.Legend is not null)
            parts[^1] = $"{parts[^1]}\\par\\smallskip\n{grid.Legend}";
        return Markup.Join(parts, part => Placed("table", $"\\footnotesize\\setlength{{\\tabcolsep}}{{4pt}}\n{part}"), $"\n\n");
    }

    // It does not float, so that a result stays together. A caption needs to be told what it belongs to.
    private static Markup Placed(string kind, Markup body) =>
        $"\\smallskip\\noindent\\begin{{minipage}}{{\\linewidth}}\\centering\\expandafter\\def\\csname @captype\\endcsname{{{kind}}}\\setlength{{\\abovecaptionskip}}{{2pt}}\n{body}\n\\end{{minipage}}\\smallskip";

    private Markup Caption(string text, string label) =>
        name is null ? Markup.Empty : $"\\caption{{{text}.}}\\label{{{label}}}\n";

    // A path is read as it is, so what would end it early is refused where it is given.
    private abstract class FilePath : IEscaping, IPartOf<LatexText>
    {
        static string IEscaping.Escape(string text) =>
            text.AsSpan().ContainsAny("%#{}\\")
                ? throw new InputException($"LaTeX cannot name the file '{text}'. Use a folder without %, #, \\ or braces.")
                : text;
    }
}
