using System.IO.Compression;

namespace GofNotebooks.Tests;

public class PackedFileTests
{
    private static byte[] Gzip(byte[] bytes, int times = 1)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            for (int i = 0; i < times; i++)
                zip.Write(bytes);
        }
        return packed.ToArray();
    }

    // The least that a spreadsheet program would write, by hand, so that the reader is not tested against its own writer.
    private static byte[] Workbook(params (string Name, string Rows)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            void Add(string path, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(path).Open());
                writer.Write(xml);
            }
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(sheets.Select((s, i) => $"<sheet name='{s.Name}' sheetId='{i + 1}' r:id='r{i}'/>"))}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + string.Concat(
                        sheets.Select(
                            (_, i) =>
                                $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>"
                        )
                    )
                    + $"<Relationship Id='s' Type='{Relations}/sharedStrings' Target='sharedStrings.xml'/>"
                    + $"<Relationship Id='f' Type='{Relations}/styles' Target='/xl/styles.xml'/></Relationships>"
            );
            Add("xl/sharedStrings.xml", $"<sst xmlns='{Main}'><si><t>x</t></si><si><t>A title over the table</t></si></sst>");
            foreach ((int i, (_, string rows)) in sheets.Index())
                Add($"xl/worksheets/sheet{i + 1}.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>");
            Add(
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='[Red]0.0&quot; days&quot;'/>"
                    + "<numFmt numFmtId='165' formatCode='[mm]:ss'/></numFmts><cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='165'/>"
                    + "<xf numFmtId='21'/><xf numFmtId='14'/></cellXfs></styleSheet>"
            );
        }
        return packed.ToArray();
    }

    private static string Row(int number, string value, string type = "n") =>
        $"<row r='{number}'><c r='B{number}' t='{type}'><v>{value}</v></c></row>";

    [Fact]
    public void Workbooks_are_read_by_sheet()
    {
        byte[] book = Workbook(
            ("Empty", ""),
            ("Rods", Row(1, "1", "s") + Row(3, "0", "s") + Row(4, "1.234") + Row(5, "#N/A", "e") + Row(6, "850")),
            ("Faulty", Row(1, "0", "s") + Row(2, "7") + Row(3, "8") + Row(5, "#DIV/0!", "e"))
        );
        (double[] values, string notes) = Run.Read(book);
        Assert.Equal([1.234, 850], values);
        Assert.Contains("'Rods' was read", notes, StringComparison.Ordinal);
        Assert.Contains("Skipped 1 missing value", notes, StringComparison.Ordinal);
        Assert.Equal(values, Run.Read(book, "--sheet 2 --column X").Values);
        Refused(() => Run.Read(book, "--sheet faulty"), "row 5", "#DIV/0!");
        Refused(() => Run.Read(book, "--sheet Rod"), "Did you mean 'Rods'");
        Refused(() => Run.Read(book[..^40]), "not a readable .xlsx");
        Refused(() => Run.Read("1\n2\n", "--sheet 1"), "--sheet");
    }

    [Theory]
    [InlineData("<c s='1'><v>400.5</v></c>", "400.5")]
    [InlineData("<c s='2'><v>400.5</v></c>", "9612:00:00")]
    [InlineData("<c s='3'><v>0.25</v></c>", "6:00:00")]
    [InlineData("<c s='4'><v>43831.5</v></c>", "2020-01-01T12:00:00")]
    [InlineData("<c t='b'><v>1</v></c>", "True")]
    [InlineData("<c><f>1+1</f><v>2</v></c>", "2")]
    [InlineData("<c t='str'><f>A1</f><v/></c>", null)]
    [InlineData("<c t='inlineStr'><is><r><t>a_x000A_</t></r><r><t>\"b\"</t></r><rPh><t>guide</t></rPh></is></c>", "a \"b\"")]
    public void A_cell_of_a_workbook_is_what_its_type_and_format_say(string cell, string? text)
    {
        const string Name = "<c t='s'><v>0</v></c>";
        byte[] book = Workbook(("Cells", $"<row>{Name}{Name}</row><row><c><v>1.5</v></c>{cell}</row><row><c><v>2.5</v></c>{cell}</row>"));
        Table table = TableFile.Read(new MemoryStream(book), "book", new());
        Assert.Equal(text, table.Columns[1].Label(1));
    }

    [Fact]
    public void A_value_far_below_its_table_is_noted() =>
        Assert.Contains(
            "row 5000 stands below 4,996 blank ones",
            Run.Read(Workbook(("Rods", Row(1, "0", "s") + Row(2, "7") + Row(3, "8") + Row(5000, "9")))).Notes,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_damaged_workbook_gives_a_table_or_our_own_error()
    {
        byte[] whole = Workbook(("Rods", Row(1, "0", "s") + Row(2, "7") + Row(3, "8") + Row(4, "9.5")));
        int refused = 0;
        ForAll(Gen.Select(Gen.Int[0, 4], Gen.Double.Unit, Gen.Int[0, 30], OneOf("", "x", "9", "-", "<a/>", "'")), 1500, damage =>
        {
            (int part, double place, int length, string inserted) = damage;
            using var packed = new MemoryStream();
            packed.Write(whole);
            using (var archive = new ZipArchive(packed, ZipArchiveMode.Update, leaveOpen: true))
            {
                ZipArchiveEntry entry = archive.Entries[part];
                string xml;
                using (var reader = new StreamReader(entry.Open()))
                    xml = reader.ReadToEnd();
                entry.Delete();
                int at = (int)(place * (xml.Length - length));
                using var writer = new StreamWriter(archive.CreateEntry(length == 0 ? "lost" : entry.FullName).Open());
                writer.Write(xml.Remove(at, length).Insert(at, inserted));
            }
            if (Record.Exception(() => Run.Read(packed.ToArray())) is { } e)
            {
                Assert.True(e is InputException, e.ToString());
                refused++;
            }
        });
        Assert.InRange(refused, 500, 1500);
    }

    [Fact]
    public void Gzip_is_unpacked_and_a_cut_off_file_is_refused()
    {
        byte[] packed = Gzip(Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(1, 5000))));
        Assert.Equal(5000, Run.Read(packed).Values.Length);
        Assert.All(Enumerable.Range(1, 200), cut => Refused(() => Run.Read(packed[..^cut]), "damaged"));
    }

    [Fact]
    public void Files_past_a_limit_are_refused_without_being_held()
    {
        byte[] bomb = Gzip(new byte[1 << 20], 1000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => Run.Read(bomb), "unpacks to more than the limit");

        using var scratch = new Scratch();
        using (FileStream sparse = File.Create(scratch["huge.csv"]))
            sparse.SetLength(DataLimits.Bytes + 1L);
        Refused(() => TableFile.Read(scratch["huge.csv"], new()), "limit of 1,000 MB");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);

        Refused(
            () => Run.Read(string.Concat(Enumerable.Repeat(string.Join(',', Enumerable.Repeat("1.5", 20_000)) + "\n", 2))),
            "16,384 columns"
        );
    }
}
