using System.Globalization;

namespace GofNotebooks.Tests;

/// <summary>Files as they are found in the wild. Each is read rightly, with a note on what was assumed, or refused with a remedy.</summary>
public class AwkwardFileTests
{
    /// <summary>The rows of Reference/files/cases.tsv that give a size and a mean.</summary>
    public static IEnumerable<object[]> Readable =>
        from line in File.ReadLines(PathOf("cases.tsv")).Skip(1)
        let cells = line.Split('\t')
        where cells[3] != "" && cells[0] != "pandas-split-auto.json"
        select new object[]
        {
            cells[0],
            cells[1],
            int.Parse(cells[2], CultureInfo.InvariantCulture),
            double.Parse(cells[3], CultureInfo.InvariantCulture),
        };

    [Theory]
    [MemberData(nameof(Readable))]
    public void The_values_are_the_right_ones(string file, string options, int size, double mean)
    {
        double[] values = Run.Read(File.ReadAllBytes(PathOf(file)), options).Values;
        Assert.Equal(size, values.Length);
        Close(mean, values.Average(), 1e-6);
    }

    [Theory]
    [InlineData("year1.csv", "", "has the number 2019")]
    [InlineData("hash-id.csv", "--column x", "--comments yes")]
    [InlineData("foot-mean.csv", "--column x", "lines 12 and 13 were left out as a summary")]
    [InlineData("foot.xlsx", "--column x", "rows 13 and 14 were left out as a summary")]
    [InlineData("subtotal.csv", "--column x", "lines 5, 9 and 10 were left out")]
    [InlineData("miss-m999.csv", "--column x", "give --na -999")]
    [InlineData("miss-dot.csv", "--column x", "Skipped 1 missing value")]
    [InlineData("units.csv", "--column x", "read in ms")]
    [InlineData("dur.csv", "--column x", "1:23:45 is 5025")]
    [InlineData("dur-auto.xlsx", "", "0:12:30 is 750")]
    [InlineData("filtered.xlsx", "--column x", "2 hidden or filtered rows")]
    [InlineData("pct.xlsx", "--column x", "12.5% is 0.125")]
    [InlineData("pad2.csv.gz", "", "")]
    public void What_was_assumed_is_noted(string file, string options, string words) =>
        Assert.Contains(words, Run.Read(File.ReadAllBytes(PathOf(file)), options).Notes, StringComparison.Ordinal);

    [Theory]
    [InlineData("spill.csv", "", "line 22, column 'x' has '#SPILL!': that is a spreadsheet's error")]
    [InlineData("formula-nocache.xlsx", "--column x", "no saved value")]
    [InlineData("miss-nd.csv", "--column x", "would bias the test. Write it with its limit")]
    [InlineData("text-comma.xlsx", "", "--decimal")]
    [InlineData("pandas-split-auto.json", "", "2 numeric columns: x and y")]
    public void What_cannot_be_settled_is_refused(string file, string options, string words) =>
        Refused(() => Run.Read(File.ReadAllBytes(PathOf(file)), options), words, "gof peek");

    [Theory]
    [InlineData("freq-range.csv", "--column class --counts count --null normal", 50, "-0.5, 9.5, 19.5, 29.5, 39.5, 49.5.")]
    [InlineData("freq-cut.csv", "--column class --counts count --null normal", 50, "0, 10, 20, 30, 40, 50.")]
    [InlineData("freq-range-nocol.csv", "--null normal", 50, "-0.5, 9.5,")]
    [InlineData("freq-plus.csv", "--column goals --counts count --null poisson", 170, "3.5, 4.5, inf.")]
    public void A_frequency_table_is_a_histogram_with_stated_boundaries(string file, string options, int size, string boundaries)
    {
        var result = (GoodnessOfFitResult)
            Run.WithInput($"test --data - {options} --replicates 20", File.ReadAllBytes(PathOf(file)));
        Assert.Equal(size, result.Data.Size);
        Assert.Contains(result.Notes, note => note.Contains(boundaries, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("under 10|10–<20|20 or more", "normal", "-inf, 10, 20, inf.")]
    [InlineData("1.0-1.4|1.5-1.9|2.5-2.9", "normal", "0.95, 1.45, 1.95, 2.45, 2.95.")]
    [InlineData("0|1-2|>2", "poisson", "-0.5, 0.5, 2.5, inf.")]
    [InlineData("\"[0,5)\"|\"[5,10)\"|10+", "poisson", "-0.5, 4.5, 9.5, inf.")]
    public void Classes_are_read_as_textbooks_print_them(string classes, string law, string boundaries)
    {
        string file = "class,count\n" + string.Concat(classes.Split('|').Select(label => $"{label},20\n"));
        Assert.Contains(
            boundaries,
            Run.WithInput($"test --data - --null {law} --replicates 20", file).ToText(),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("nan-label2.json", "--column x --by g", "5% NaNO3")]
    [InlineData("merged-groups.xlsx", "--column x --by group", "\nB       20  ")]
    [InlineData("two-units.csv", "--column x --by g", "\nb       20  ")]
    [InlineData("two-third.csv", "--column x --by g --groups a,b", "line 2 has the group 'a.'")]
    public void Two_samples_are_read(string file, string options, string words) =>
        Assert.Contains(
            words,
            Run.WithInput($"twosample --data - {options} --replicates 20", File.ReadAllBytes(PathOf(file))).ToText(),
            StringComparison.Ordinal
        );

    // The columns are those of the query in Reference/README.md.
    [Fact]
    public void Parquet_from_another_writer_is_read()
    {
        byte[] file = File.ReadAllBytes(PathOf("duckdb.parquet"));
        IEnumerable<int> rows = Enumerable.Range(0, 3000);

        (double[] values, string notes) = Run.Read(file, "--column x");
        Assert.Equal(rows.Where(i => i % 10 != 0).Select(i => (i % 50 - 20) / 4.0).Order(), values);
        Assert.Contains("Skipped 300 missing values", notes, StringComparison.Ordinal);
        Assert.Equal(rows.Select(i => i % 7.0).Order(), Run.Read(file, "--column whole").Values);
        Assert.Equal(rows.Select(i => i % 40 / 20.0).Order(), Run.Read(file, "--column price").Values);
        Assert.Equal(rows.Select(i => i % 9 / 8.0).Order(), Run.Read(file, "--column part.mass").Values);
        Refused(() => Run.Read(file[..^9]), "Parquet");
    }

    [Fact]
    public void Old_workbooks_are_read_and_other_formats_are_named()
    {
        Assert.Equal([-2.25, 1.5, 30], Run.Read(File.ReadAllBytes(PathOf("old.xls"))).Values);
        Refused(() => Run.Read("BZh91AY&SY\u0001"), "bzip2");
        Refused(() => Run.Read("ARROW1\0\0"), "Arrow");
    }

    [Fact]
    public void An_id_column_is_never_tested_in_place_of_an_unreadable_one()
    {
        Refused(() => Run.Read("id,x\n1,1.2.3\n2,4.5.6\n3,7.8.9\n"), "'1.2.3'");
        Refused(() => Run.Read("id,x\n1,low\n2,high\n3,low\n"), "number the rows", "--column");
    }

    [Fact]
    public void Peek_shows_the_header_the_columns_and_what_was_left_out()
    {
        string text = Run.WithInput("peek -", "# made up\nname,x\na,1 ms\nb,?\nc,3 ms\nMean,2\n").ToText();
        Assert.Matches(
            @"(?s)3 rows of data in 2 columns.*Header: line 2.*x +numbers with units +1 +2 +1 +3 .*line 3 +a +1 ms.*1 +a comment +# made up.*6 +a summary +Mean 2",
            text
        );
    }

    [Fact]
    public void Every_line_is_header_or_data_or_left_out_for_a_reason() =>
        ForAll(
            Gen.Select(
                Gen.Int[100, 30_000].Array[4, 30],
                OneOf(",", ";", "\t", "|"),
                Gen.Bool.Array[10],
                OneOf("x", "2019", "mass (kg)")
            ),
            2000,
            table =>
            {
                (int[] cents, string delimiter, bool[] has, string name) = table;
                static string Number(double hundredths) => (hundredths / 100).ToString("0.00", CultureInfo.InvariantCulture);
                List<(string Text, Omission? Why)> lines = [];
                void Add(bool isWanted, Omission? why, params string[] cells) =>
                    lines.AddRange(isWanted ? [(string.Join(delimiter, cells), why)] : []);

                Add(has[0], Omission.Title, "Readings of the second week");
                Add(has[1], Omission.Comment, "# by hand; checked, twice");
                Add(true, null, "site", name);
                int header = lines.Count;
                Add(has[2], Omission.Rule, "----", "----");
                Add(has[3] && name != "2019", Omission.Units, "", "[kg]");
                foreach ((int i, int value) in cents.Index())
                {
                    Add(true, null, has[4] ? $"#{i}" : $"s{i}", Number(value));
                    Add(has[5] && i == 1, Omission.Comment, "# a pause");
                    Add(has[6] && i == 2, Omission.Summary, "North total", Number(cents[..3].Sum()));
                }
                Add(has[7], null, "");
                Add(has[8], Omission.Summary, "Mean", Number(cents.Average()));
                Add(has[8], Omission.Summary, "SD", "1.5");
                Add(has[9], Omission.Footnote, "Source: our own scales");

                Table read = TableFile.Read(
                    new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(line => line.Text)))),
                    "table",
                    new()
                );
                Assert.Equal(header, read.Ledger!.HeaderLine);
                Assert.Equal(
                    lines.Index().Where(line => line.Item.Why is not null).Select(line => (line.Index + 1, line.Item.Why!.Value)),
                    read.Ledger.LeftOut.Select(entry => (entry.Line, entry.Why))
                );
                Assert.Equal(
                    lines
                        .Index()
                        .Where(line => line.Index >= header && line.Item is { Why: null, Text: not "" })
                        .Select(line => $"line {line.Index + 1}"),
                    Enumerable.Range(0, read.Rows).Select(read.Place)
                );
                Assert.Equal(cents.Select(value => value / 100.0), read.Columns[1].Numbers(read));
            }
        );

    private static string PathOf(string file) => Path.Combine(Checkout.Root, "tests", "Reference", "files", file);
}
