using System.Globalization;

namespace GofNotebooks.Tests;

public class TextFileTests
{
    private static readonly double[] Clean = [-2.25, 1.5, 30, 1234.5];

    [Theory]
    [InlineData("x\n1.5\n-2.25\n30\n1234.5\n", "")]
    [InlineData("1.5\r\n-2.25\r\n30\r\n1234.5", "")]
    [InlineData("x\r1.5\r-2.25\r\r30\r1234.5\r", "")]
    [InlineData("1.5, -2.25, 30, 1234.5\n", "")]
    [InlineData("1.5 -2.25 30 1234.5\n", "")]
    [InlineData("x\n1,5\n-2,25\n30\n1234,5\n", "")]
    [InlineData("1,5\n−2,25\n30\n1.234,5\n", "")]
    [InlineData("length, cm\n1,5\n-2,25\n30\n1 234,5\n", "")]
    [InlineData("x\n+1.5\n-225E-2\n３０\n1'234.5\n", "")]
    [InlineData("x\n1.5\n-2.25\n30\n1,234.5\n", "")]
    [InlineData("price\n$1.50\n($2.25)\n$30.00\n\"$1,234.50\"\n", "")]
    [InlineData("a;x\nu;1,5 €\nv;-2,25 €\nw;30 €\nz;1.234,50 €\n", "")]
    [InlineData("x\n1.5%\n-2.25 %\n30%\n1234.5%\n", "")]
    [InlineData("sep=|\nname|x\na,b|1.5\nc|-2.25\nd|30\ne|1234.5\n", "")]
    [InlineData("name\tx\nNew York\t1.5\nb\t-2.25\nc\t30\nd\t1234.5\n", "")]
    [InlineData("  id     x\n   7   1.5\n   3 -2.25\n   9    30\n   2 1234.5\n", "--column x")]
    [InlineData("\"x\"\n\"1\" 1.5\n\"2\" -2.25\n\"3\" 30\n\"4\" 1234.5\n", "")]
    [InlineData("\"\",\"x\"\n\"1\",1.5\n\"2\",-2.25\n\"3\",30\n\"4\",1234.5\n", "")]
    [InlineData(",x\n0,1.5\n1,-2.25\n2,30\n3,1234.5\n", "")]
    [InlineData("x,y\nMazda,1.5,1\nFiat,-2.25,2\nVolvo,30,3\nSaab,1234.5,4\n", "--column x")]
    [InlineData("# a 5\" gauge, in mm\nx\n1.5\n# again; and again\n-2.25\n30\n1234.5\n", "")]
    [InlineData("Lengths of some rods, 2019\n\nname,x\na,1.5\nb,-2.25\nc,30\nd,1234.5\n", "")]
    [InlineData("Rods;;\n;;\nname;x;\na;1,5;\n;;\nb;-2,25;\nc;30;\nd;1234,5;\n;;\n", "")]
    [InlineData("Lengths of some rods\nx\n1.5\n-2.25\n30\n1234.5\n", "")]
    [InlineData("Rows,4\nname,x\na,1.5\nb,-2.25\nc,30\nd,1234.5\n", "--column x")]
    [InlineData("y,x\n1,1.5\n2,-2.25\n,30\n,1234.5\n", "--column x")]
    [InlineData("x,y\n1.5,1\n-2.25\n30\n1234.5\n", "--column x")]
    [InlineData(
        "note, Body  Mass \n5\" nail,1.5\n\"two\nlines\",-2.25\n\"a \"\"b\"\"\", \"30\"\n3\" nail,1234.5\n",
        "--column \"body mass\""
    )]
    [InlineData("2019,2020\n1,1.5\n2,-2.25\n3,30\n4,1234.5\n", "--column 2020")]
    [InlineData("7,1.5\n3,-2.25\n9,30\n2,1234.5\n", "--column 2")]
    [InlineData("```csv\nx\n1.5\n-2.25\n30\n1234.5\n```\n", "")]
    [InlineData("junk 1\njunk 2\n1.5\n-2.25\n30\n1234.5\n", "--skip 2")]
    [InlineData("name,x\na,1.5\nb,-2.25\nc,30\nd,1234.5\n\nTotal,1263.75\n", "")]
    [InlineData("[1.5, -2.25, null, 30, \"1234.5\", NaN]", "")]
    [InlineData("[{\"n\": \"a\", \"x\": 1.5}, {\"x\": -2.25}, {}, {\"x\": 30}, {\"x\": 1234.5}]", "")]
    [InlineData("{\"y\": [1], \"x\": [1.5, -2.25, 30, 1234.5]}", "--column X")]
    public void An_ordinary_file_gives_the_values_of_a_clean_one(string file, string options) =>
        Assert.Equal(Clean, Run.Read(file, options).Values);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_detected(string name, bool marked)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] file =
        [
            .. marked ? encoding.Preamble : [],
            .. encoding.GetBytes("Größe;Nr\r\n1,5 €;1\r\n-2,25 €;2\r\n30 €;3\r\n1234,5 €;4\r\n"),
        ];
        Assert.Equal(Clean, Run.Read(file, "--column größe").Values);
    }

    [Theory]
    [InlineData("x\n1\nabc\n3\n", "", "line 3", "'abc'")]
    [InlineData("x\nabout 7\n2\n3\n", "", "line 2", "'about 7'")]
    [InlineData("x\nabc\n2\n3\n", "", "line 2", "--skip")]
    [InlineData("x\n1.2.3\n2\n3\n", "", "line 2", "'1.2.3'")]
    [InlineData("# note\n\nx,y\n\"a\nb\",1\nc,#DIV/0!\nd,3\n", "", "line 6", "#DIV/0!")]
    [InlineData("x\n1\n=1+1\n3\n", "", "line 3", "=1+1")]
    [InlineData("x\n1\n-Inf\n3\n", "", "line 3", "Infinity")]
    [InlineData("x\n1.5\n2,5\n3.5\n", "", "line 3", "--decimal")]
    [InlineData("x\n5%\n0.05\n7%\n", "", "line 3", "same unit")]
    [InlineData("x\n1,234\n2,345\n7,100\n", "", "decimals or thousands", "--decimal")]
    [InlineData("x;y\n1.234;a\n2.345;b\n", "", "decimals or thousands", "--decimal")]
    [InlineData("3,6\n1,8\n4,5\n", "", "one number or several", "--delimiter")]
    [InlineData("a,x\nu,1,234\nv,5\nw,6\n", "", "line 2", "more cells")]
    [InlineData("a x y\n1 2 3\n4 5\n", "--column y", "line 3", "spaces do not show")]
    [InlineData("a,x\n\"u,1\nv,5\n", "", "line 2", "quote")]
    [InlineData("x,y\n1,2\n3,4\n", "", "2 numeric columns", "--column")]
    [InlineData("speed,y\n1,2\n3,4\n", "--column sped", "Did you mean 'speed'", "--column")]
    [InlineData("x,X\n1,2\n3,4\n", "--column \" x\"", "2 columns named", "number")]
    [InlineData("x\n", "", "no rows", "header")]
    [InlineData(" \n", "", "standard input", "empty")]
    [InlineData("[1, 2,\n 3 4]", "", "line 2", "JSON")]
    [InlineData("x\n1\0\0\02\n", "", "not text", "--encoding")]
    public void What_cannot_be_read_safely_is_refused_with_its_place_and_remedy(
        string file,
        string options,
        string cause,
        string detail
    ) => Refused(() => Run.Read(file, options), cause, detail);

    [Theory]
    [InlineData("x\n1,234\n2,345\n", "--decimal comma", 1.234)]
    [InlineData("x\n1,234\n2,345\n", "--decimal point", 1234)]
    [InlineData("x;y\n1.234;1,5\n2.345;2\n", "--column x", 1234)]
    [InlineData("3,6\n4,8\n", "--delimiter none", 3.6)]
    [InlineData("3,6\n4,8\n", "--delimiter comma --column 2", 6)]
    [InlineData("1\n5\n7\n", "--header yes", 5)]
    public void An_option_or_another_column_settles_an_ambiguity(string file, string options, double smallest) =>
        Assert.Equal(smallest, Run.Read(file, options).Values[0]);

    [Fact]
    public void Missing_cells_are_skipped_and_counted()
    {
        (double[] values, string notes) = Run.Read("id,x\na,1\nb,\nc,NA\nd,NaN\ne,#N/A\nf,null\ng,3\n");
        Assert.Equal([1, 3], values);
        Assert.Contains("Skipped 5 missing values in x", notes, StringComparison.Ordinal);
    }

    [Fact]
    public void A_row_that_looks_like_a_total_brings_a_note()
    {
        Assert.Contains("line 6 looks like a total", Run.Read("x\n3\n4.5\n6\n7\n20.5\n").Notes, StringComparison.Ordinal);
        Assert.Contains(
            "line 4 was left out as a summary: 'Sum 7'",
            Run.Read("k,x\na,3\nb,4\nSum,7\n").Notes,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    [InlineData("sv-SE")]
    public void The_machines_locale_changes_nothing(string name)
    {
        static string Everything() =>
            string.Concat(
                new[]
                {
                    "test --data - --column inch --null LOGISTIC(-0.5,?) --alpha 0.1 --seed -3 --explain",
                    "power --x t(2.5) --y normal(a,1) --vary a=-0.5:0.5:2 --runs 50",
                }
                    .Select(line => Run.WithInput(line, "INCH\n1.5\n-2.25\n30\n1234.5\n"))
                    .Select(result => result.ToText() + result.ToJson() + result.ToCsv() + Html.Write(Documents.Of(result)))
            );
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string expected = Everything();
        CultureInfo.CurrentCulture = new CultureInfo(name);
        Assert.Equal(expected, Everything());
    }

    [Fact]
    public void Long_files_keep_their_values_and_line_numbers()
    {
        string file = "x,y\n" + string.Concat(Enumerable.Range(0, 70_000).Select(i => $"{i},{(i == 69_000 ? "oops" : "1")}\n"));
        Assert.Equal(Enumerable.Range(0, 70_000).Select(i => (double)i), Run.Read(file, "--column x").Values);
        Refused(() => Run.Read(file, "--column y"), "line 69002");
    }

    [Fact]
    public void Any_layout_of_a_table_gives_back_its_numbers() =>
        ForAll(
            Gen.Select(
                Gen.Int[-99_999, 99_999].Array[3, 30],
                OneOf(",", ";", "\t", " ", "|"),
                OneOf("\n", "\r\n", "\r"),
                OneOf("", "# note", "A title of a few words"),
                Gen.Bool,
                Gen.Bool
            ),
            1000,
            layout =>
            {
                (int[] cents, string delimiter, string end, string top, bool comma, bool quoted) = layout;
                string Cell(string text) => quoted || (comma && delimiter == ",") ? $"\"{text}\"" : text;
                string Number(int value) =>
                    Cell((value / 100.0).ToString("0.00", CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.'));
                string file = string.Join(
                    end,
                    [
                        top,
                        $"{Cell("id")}{delimiter}{Cell("x")}",
                        .. cents.Select((value, i) => $"{Cell($"r{i}")}{delimiter}{Number(value)}"),
                    ]
                );
                Assert.Equal(cents.Order().Select(value => value / 100.0), Run.Read(file).Values);
            }
        );

    [Fact]
    public void Any_bytes_give_a_table_or_our_own_error()
    {
        Gen<string> noise = OneOf(
            "1",
            "2.5",
            "3,5",
            "x",
            "NA",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\n",
            "\r",
            "\"",
            "#",
            "sep=",
            "%",
            "[",
            "]",
            "{",
            "}",
            ":",
            "Total",
            "-",
            "é",
            "\u0001"
        )
            .Array[0, 30]
            .Select(string.Concat);
        Gen<string> damaged = Gen.Select(
            OneOf("x\n1\n2\n3\n4\n", "k;x\na;1,5\nb;2\nc;3\n", "k x\na 1\nb 2\nc 3\n", "[1, 2, 3, 4, 5]"),
            Gen.Int[0, 10],
            noise,
            Gen.Int[0, 4],
            (file, at, inserted, length) => file.Insert(at, inserted[..Math.Min(length, inserted.Length)])
        );
        Gen<byte[]> text = Gen.OneOf(noise, damaged).Select(Encoding.UTF8.GetBytes);
        Gen<byte[]> binary = OneOf("", "1F8B08", "504B0304", "FFFE", "EFBBBF")
            .Select(Gen.Byte.Array[0, 40], (start, rest) => (byte[])[.. Convert.FromHexString(start), .. rest]);
        int read = 0;
        ForAll(
            Gen.OneOf(text, text, text, binary)
                .Select(
                    OneOf(
                        "",
                        "",
                        "--column x",
                        "--column 2",
                        "--header no",
                        "--header yes",
                        "--delimiter space",
                        "--delimiter none"
                    )
                ),
            30_000,
            example =>
            {
                try
                {
                    read += Run.Read(example.Item1, example.Item2).Values.Length > 0 ? 1 : 0;
                }
                catch (InputException e)
                {
                    Assert.NotEmpty(e.Message);
                }
            }
        );
        Assert.InRange(read, 1000, 25_000);
    }
}
