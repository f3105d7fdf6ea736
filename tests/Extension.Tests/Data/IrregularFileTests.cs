using System.Globalization;

namespace GofNotebooks.Tests;

/// <summary>The principles of reading, on the kinds of file that test them. The sizes and means are those of the files' makers.</summary>
public class IrregularFileTests
{
    [Theory]
    [InlineData("wordy-rows.csv", "--column value", 12, 10.328333, "")]
    [InlineData("total-analyte.csv", "--column result", 30, 1.5866667, "")]
    [InlineData("code-9900.csv", "--column visibility --na -9900", 30, 12839.3, "")]
    [InlineData("two-tables.csv", "--column Fund", 24, 0.81291667, "left out as a second table")]
    [InlineData("header-rows.csv", "--column WS", 12, 7.5475, "lines 3 and 4")]
    [InlineData("long-comment-header.txt", "--column SENSOR00", 10, 8.944, "comment on line 1")]
    [InlineData("preamble.dat", "--column 7", 20, 9.9525, "lines 1 and 2")]
    [InlineData("nested-records.json", "--column Measurements.Nanoseconds", 16, 9.66875, "")]
    [InlineData("nested-records.json", "--column Benchmarks.Measurements.Nanoseconds", 16, 9.66875, "")]
    [InlineData("aligned-text.txt", "--column rain", 14, 59.657143, "where they line up")]
    [InlineData("quote-in-title.dat", "--column 2", 12, 9.1533333, "a title")]
    [InlineData("time.parquet", "", 200, 756.5, "in seconds")]
    [InlineData("beside-decimal.parquet", "--column x", 200, 14.203306, "")]
    [InlineData("float16.parquet", "", 177, 14.212193, "")]
    [InlineData("stray-cell.xlsx", "--column x", 30, 10.242031, "row 1048576")]
    [InlineData("durations.parquet", "--column ns", 4, 91.5, "in seconds")]
    [InlineData("durations.parquet", "--column ms", 4, 91.5, "in seconds")]
    [InlineData("durations.parquet", "--column s", 4, 91.5, "in seconds")]
    [InlineData("durations.parquet", "--column count", 4, 91_500, "")]
    [InlineData("times-1904.xlsx", "", 12, 99.875, "in seconds")]
    public void The_table_is_found(string file, string options, int size, double mean, string noted)
    {
        (double[] values, string notes) = Run.Read(Bytes(file), options);
        Assert.Equal(size, values.Length);
        Close(mean, values.Average(), 1e-6);
        Assert.Contains(noted, notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("weka.arff", "--column yield", "an ARFF file")]
    [InlineData("xml.jtl", "--column t", "an XML file")]
    [InlineData("durations.parquet", "--column huge", "the column 'huge' cannot be read")]
    [InlineData("sas.sas7bdat", "", "pandas.read_sas")]
    public void What_is_not_read_is_named(string file, string options, string words) =>
        Refused(() => Run.Read(Bytes(file), options), words);

    [Theory]
    [InlineData("subject,10,20,50\na,1.5,2.5,3.1\nb,1.7,2.2,3.3\nc,1.1,2.9,3.8\nd,1.2,2.4,3.5\n", "--column 2", "line 1")]
    [InlineData("0\n5.1\n6.3\n4.8\n5.5\n", "", "--header yes")]
    [InlineData("x\n5.1\n6.3\n-8888\n4.8\n5.5\n", "", "--na -8888")]
    [InlineData("x\n5.1\n7777\n6.3\n7777\n4.8\n5.5\n", "", "--na 7777")]
    [InlineData("x\n0.6 U\n1.2\n2.5\n0.9\nND (0.5)\n3\n", "", "censored values: <0.6")]
    public void A_guess_is_noted(string file, string options, string words) =>
        Assert.Contains(words, Run.Read(file, options).Notes, StringComparison.Ordinal);

    [Fact]
    public void A_code_and_a_first_line_that_stand_apart_are_noted()
    {
        Assert.Contains("--na -9900", Run.Read(Bytes("code-9900.csv"), "--column visibility").Notes, StringComparison.Ordinal);
        Assert.Contains("line 1", Run.Read(Bytes("numeric-first-line.txt"), "--column 3").Notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nondetect-prefix.csv")]
    [InlineData("peek-less-than.csv")]
    public void Laboratory_cells_are_censored_in_peek_as_in_a_test(string file)
    {
        var result = (GoodnessOfFitResult)
            Run.WithInput("test --data - --column result --null lognormal --replicates 19", Bytes(file));
        Assert.Equal((25, 11), (result.Data.Size, result.Data.Censoring!.Count(side => side == Censoring.Below)));
        Assert.Contains("censored numbers", Run.WithInput("peek -", Bytes(file)).ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void Peek_summarises_each_numeric_column() =>
        Assert.Contains(
            "1,x,numbers,1,2,1,13,█▄·········▄",
            Run.WithInput("peek -", "x\n1\n1.5\nNA\n2.5\n13\n").ToCsv(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Peek_goes_on_past_a_column_that_cannot_be_read() =>
        Assert.Contains(
            "5,huge,not readable",
            Run.WithInput("peek -", Bytes("durations.parquet")).ToCsv(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Records_with_fields_of_their_own_cost_only_the_cells_that_exist()
    {
        string file = $"[{string.Join(',', Enumerable.Range(0, 15_000).Select(i => $"{{\"k{i}\":1,\"x\":{i}}}"))}]";
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => Run.Read(file), "is no table", "--column");
        Assert.Equal(Enumerable.Range(0, 15_000).Select(i => (double)i), Run.Read(file, "--column x").Values);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000_000);
    }

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r\n", "\r\n\r\n")]
    [InlineData("\n", "\nTotal,,1")]
    [InlineData("\n", "\nSource: a survey")]
    public void A_large_table_is_read_as_a_small_one_is(string lineEnd, string foot)
    {
        var random = new Random(26);
        double[] values = [.. Enumerable.Range(0, 70_000).Select(i => i % 997 == 5 ? double.NaN : random.NextDouble() - 0.5)];
        IEnumerable<string> rows = values.Select(
            (value, i) => string.Create(CultureInfo.InvariantCulture, $"\"site, {i % 7}\",{value:R},{(i == 50_000 ? "<2" : "3")}")
        );
        byte[] bytes = Encoding.UTF8.GetBytes("# a comment" + lineEnd + string.Join(lineEnd, rows.Prepend("site,x,y")) + foot);
        Assert.True(bytes.Length > TableFile.MostBytesHeld);

        Table table = TableFile.Read(new MemoryStream(bytes), "large.csv", new());
        Assert.Equal(values, table.Columns[1].Numbers(table));
        Assert.Equal(("site, 6", "line 70002"), (table.Columns[0].Label(69_999), table.Place(69_999)));
        Refused(() => table.Columns[2].Numbers(table), "line 50003");
    }

    private static byte[] Bytes(string file) => File.ReadAllBytes(Path.Combine(Checkout.Root, "tests/Reference/irregular", file));
}
