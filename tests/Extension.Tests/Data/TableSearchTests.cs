using System.Globalization;
using GofNotebooks.Data.Cells;

namespace GofNotebooks.Tests;

/// <summary>
/// The same twelve values, in rows of many shapes and amid whatever stands about a table. In a row, {0} is the value and {1} its
/// number.
/// </summary>
public class TableSearchTests
{
    private static readonly double[] Values = [10.31, 8.42, 12.07, 9.66, 11.53, 7.98, 10.84, 13.25, 9.19, 10.02, 6.71, 11.37];

    [Theory]
    [InlineData("remark,x\n", "it rained {1} times that day,{0}", "", "")]
    [InlineData(
        "x,why\n,\"Three steps\n1 go on\n2 hold on\n3 give up\nis all\"\n",
        "{0},only need 28 in total to win",
        "",
        "Skipped 1"
    )]
    [InlineData("answer,x\n", "about average,{0}", "", "")]
    [InlineData("name,district,x\nAl,N/A,\n", "Bo,{1},{0}", "", "Skipped 1 missing value")]
    [InlineData("note,x\n", "\"first line\n2, or 3\nlast line\",{0}", "", "")]
    [InlineData(
        "Station,123\nLat,45.2\nLon,8.1\nElev,250\n\nday,x\n",
        "d{1},{0}",
        "",
        "lines 1, 2, 3 and 4 were left out as a title"
    )]
    [InlineData(
        "month,year\n1,2018\n2,2007\n3,2009\ntime,x,rh\n",
        "t{1},{0},50",
        "\nx: the air's temperature in degrees\n",
        "a footnote"
    )]
    [InlineData("Lat:,39.7,,\nLon:,105.2,,\nElev:,1819,,\nTilt:,20,,\n,,,\nMonth,Day,x,y\n", "1,{1},{0},5", "", "a title")]
    [InlineData("Source,ID,Lat,Units,More\nMade up,401,40.5,w/m2,c\nYear,x,y,,\n", "2017,{0},{1},,", "", "lines 1 and 2")]
    [InlineData("TOA5,St,CR1000\nTIME,RECORD,x\nTS,RN,degC\n,,Avg\n", "t{1},{1},{0}", "", "lines 3 and 4 were left out as units")]
    [InlineData("Reference: \"A report\nof 1990\" page 3\n\nData:  batch   x\n", "     {1}   {0}", "", "a title")]
    [InlineData("# Unit: W/m2, by minute\n# period;x;y\n", "12:00/12:01;{0};{1}", "", "from the comment on line 2")]
    [InlineData("       x   y\n", "{1}7  {0}   2", "", "")]
    [InlineData("\tx   y  z\n", "Ways_and_Means \t{0}   5\t 1", "", "")]
    [InlineData("id,x\n", "{1},{0}", "\nsite,a,b,c\ns,1,2,3\nt,4,5,6\n", "a second table")]
    [InlineData("id,y\n1,2.5\n2,3.5\n3,1.5\n\nsite,x\n", "s{1},{0}", "", "lines 1, 2, 3 and 4")]
    [InlineData("Temperature: 21.5 C\nday 1      x\n", "  1.5  {0,5}", "\nSource: the 2019 report\n", "a footnote")]
    [InlineData("            time      x\n", "2020-01-01 10:00  {0,5}", "", "")]
    [InlineData(
        "g      x\nm\nb\nb     NA\n",
        "a  {0,5}\nb",
        "\nYearly\nyear  p  q\n2000  1.5  2\n2001  2.5  3\n",
        "a second table"
    )]
    [InlineData("name    rain (mm)      x\n", "Rome          1.5  {0,5}", "", "where they line up")]
    [InlineData("\u001B[1mname        y      x\u001B[0m\nNew York           \n", "San Luis    1  {0,5}", "", "")]
    public void The_table_is_found(string above, string row, string below, string noted)
    {
        (double[] values, string notes) = Run.Read(above + Rows(row) + below, "--column x");
        Assert.Equal(Values.Order(), values);
        Assert.Contains(noted, notes, StringComparison.Ordinal);
        Assert.True(noted != "" || !notes.Contains("left out", StringComparison.Ordinal), notes);
    }

    [Theory]
    [InlineData("Station,123\nLat,45.2\nLon,8.1\nElev,250\n\nday,x\n", "d{1},{0}", "", "a title")]
    [InlineData("", "s{1},{0}", "\nt,1.5,2.5\nu,3.5,4.5\n", "a second table")]
    [InlineData("g;x\n", "a;{0:0.000e+00}", "", "")]
    [InlineData("Table 3\nx\n", "{0}", "", "a title")]
    [InlineData(",0\n", "{1},{0}", "", "taken as the header")]
    [InlineData("```json\n", "{{\"x\": {0}}}", "```\n", "")]
    public void It_is_found_without_a_name_to_go_by(string above, string row, string below, string noted)
    {
        (double[] values, string notes) = Run.Read(above + Rows(row) + below);
        Assert.Equal(Values.Order(), values);
        Assert.Contains(noted, notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sample,400.5\n", "s{1},{0}", "", "line 1 was read as data")]
    [InlineData("12\n", "{0}", "", "line 1 was read as data")]
    [InlineData("x,g\n", "{0},a", "\n5.5\n", "line 15 follows a gap")]
    [InlineData("g,x\nTotal,5\n", "s{1},{0}", "", "named like a total")]
    public void A_row_that_may_not_belong_is_kept_and_noted(string above, string row, string below, string noted)
    {
        (double[] values, string notes) = Run.Read(above + Rows(row) + below);
        Assert.Equal(Values.Length + 1, values.Length);
        Assert.Contains(noted, notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("# a comment\n")]
    [InlineData("\n")]
    public void The_table_may_begin_far_down(string line) =>
        Assert.Equal(Values.Order(), Run.Read(string.Concat(Enumerable.Repeat(line, 30_000)) + Rows("s{1},{0}")).Values);

    [Fact]
    public void A_number_in_a_label_does_not_fill_a_blank_cell() =>
        Assert.Equal(
            Values.Order(),
            Run.Read($"name         x    y\n{Rows("Rome     {0,5}  1.5")}Site 7          2.5\n", "--column x").Values
        );

    [Fact]
    public void Numbers_that_fill_their_columns_are_not_joined() =>
        Assert.Equal(
            [1, 3, 5, 100, 300, 500],
            Run.Read("100 200\n300 400\n  1   2\n  3\n  5   6\n\n500 600\n", "--column 1").Values
        );

    [Fact]
    public void A_comma_after_a_time_is_no_decimal_mark() =>
        Assert.Equal(
            Enumerable.Range(1, 12).Select(i => 100.0 + i),
            Run.Read(Rows("2020-01-01 10:30,1{1:00}"), "--column 2").Values
        );

    [Fact]
    public void Labels_below_the_row_names_of_R_have_a_header()
    {
        Table table = Read("\"\",\"g\",\"h\"\n" + Rows("\"{1}\",\"a\",\"b\""));
        Assert.Equal((12, "g"), (table.Rows, table.Columns[1].Name));
    }

    [Fact]
    public void What_could_be_misread_is_refused()
    {
        Refused(() => Run.Read("[1] 1.2 3.4 5.5\n[4] 2.2 3.1 4.4\n[7] 1.1\n"), "line 3");
        Refused(() => Run.Read($"id,x\n{Rows("{1},{0}")}site,y\n1,2\n", "--column x"), "line 14", "another table");
        Refused(() => Run.Read("A\n3\n262658\n197888\n5\n"), "RDS");
    }

    // Rows of uneven length put the ends of the blocks anywhere: inside a quoted cell, a letter or a line break.
    [Theory]
    [InlineData("\n", ',', "utf-8")]
    [InlineData("\r\n", ';', "utf-8")]
    [InlineData("\r", '\t', "utf-8")]
    [InlineData("\r\n", ';', "utf-16")]
    public void A_file_on_disk_is_read_whole_across_its_blocks(string lineEnd, char delimiter, string encoding)
    {
        var random = new Random(26);
        string[] kinds = ["Île", "a \"b\"", $"two{lineEnd}lines", $"c{delimiter}d", "Total nitrogen"];
        (string Label, double Value)[] rows =
        [
            .. Enumerable
                .Range(0, 120_000)
                .Select(_ => (random.GetItems(kinds, 1)[0], Math.Round(random.NextDouble(), random.Next(1, 16)))),
        ];
        IEnumerable<string> lines = rows.Select(row =>
            $"\"{row.Label.Replace("\"", "\"\"", StringComparison.Ordinal)}\"{delimiter}"
            + row.Value.ToString("R", CultureInfo.InvariantCulture).Replace('.', delimiter == ';' ? ',' : '.')
        );
        using var scratch = new Scratch();
        File.WriteAllText(
            scratch["large.csv"],
            string.Join(lineEnd, lines.Prepend($"g{delimiter}x")),
            Encoding.GetEncoding(encoding)
        );
        Assert.True(new FileInfo(scratch["large.csv"]).Length > TableFile.MostBytesHeld);

        Table table = TableFile.Read(scratch["large.csv"], new());
        Assert.Equal(rows.Select(row => row.Value), table.Columns[1].Numbers(table));
        Assert.Equal(rows.Select(row => row.Label), Enumerable.Range(0, table.Rows).Select(table.Columns[0].Label));
        Assert.Equal($"line {rows.Length + 1 + rows[..^1].Count(row => row.Label == kinds[2])}", table.Place(rows.Length - 1));
        Assert.Empty(table.Notes);
    }

    [Fact]
    public void Bytes_give_the_number_that_the_framework_reads_in_the_text() =>
        ForAll(
            Gen.Select(
                OneOf("", "-"),
                Gen.Char["0123456789"].Array[0, 18],
                Gen.Char["0123456789"].Array[0, 18],
                OneOf("", "", "e-7", "x")
            ),
            20_000,
            parts =>
            {
                string cell = $"{parts.Item1}{new string(parts.Item2)}.{new string(parts.Item3)}{parts.Item4}";
                bool isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double expected);
                foreach (char mark in ".,")
                {
                    Assert.Equal(
                        isNumber,
                        PlainNumber.TryParse(Encoding.UTF8.GetBytes(cell.Replace('.', mark)), mark, out double value)
                    );
                    Assert.True(
                        !isNumber || BitConverter.DoubleToInt64Bits(expected) == BitConverter.DoubleToInt64Bits(value),
                        cell
                    );
                }
            }
        );

    private static string Rows(string row) =>
        string.Concat(Values.Select((value, i) => string.Format(CultureInfo.InvariantCulture, row, value, i + 1) + "\n"));

    private static Table Read(string text) => TableFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "table", new());
}
