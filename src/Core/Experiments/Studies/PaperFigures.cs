using System.Globalization;

namespace GofNotebooks.Experiments.Studies;

/// <summary>The paper's tables, and the known reasons why some of their cells cannot be reproduced.</summary>
internal static class PaperFigures
{
    private static readonly ILookup<(string, string), Cell> Cells = Read();

    public static IEnumerable<Cell> Of(CaseStudy study) => Cells[(study.Id, study.Kind)];

    public static string Explain(string label) =>
        label switch
        {
            "kuiper" => "The paper's one-sample Kuiper is 2·KS − 1/n, and so repeats its KS column.",
            "discrete-statistic" =>
                "The paper's discrete KS and Kuiper also compare across a jump; its discrete Watson, and two-sample AD and ZA, treat ties differently.",
            "truncation" => "The data is cut at ±5, but the paper's null distribution is not.",
            "inconsistent-row" => "The paper's row gives different figures for CvM and LR, which are the same test.",
            "bins" => "Chi-square cells, probably with different class edges (not confirmed).",
            "unknown-point" => "The parameter behind the paper's row could not be recovered.",
            "misprint" => "The paper prints 40 where its author's stored result is 84.",
            "borderline" =>
                "An independent implementation is within 7 points of the paper; simulation error can carry ours across the line.",
            _ => "No cause is known. Both sets of figures carry simulation error.",
        };

    private static ILookup<(string, string), Cell> Read()
    {
        static double Share(string percent) => double.Parse(percent + "e-2", CultureInfo.InvariantCulture);

        using var reader = new StreamReader(typeof(PaperFigures).Assembly.GetManifestResourceStream("paper.csv")!);
        return reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => line[0] != '#')
            .Select(line => line.Split(','))
            .ToLookup(f => (f[0], f[1]), f => new Cell(f[2], Share(f[3]), f[4] == "" ? null : Share(f[4]), f[5]));
    }

    internal sealed record Cell(string Method, double Power, double? Size, string Difference);
}
