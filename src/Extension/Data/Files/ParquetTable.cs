using System.Buffers.Binary;
using GofNotebooks.Data.Tables;
using Parquet;
using Parquet.Schema;
using SchemaElement = Parquet.Meta.SchemaElement;

namespace GofNotebooks.Data.Files;

/// <summary>A Parquet file. A column is decoded when it is used, and nested fields get dotted names.</summary>
internal sealed class ParquetTable(Func<Stream> open, string source, ReadOptions options)
{
    private const int HalfMark = int.MinValue;

    private Dictionary<string, double> _durations = [];
    private int _rows;

    public static Table Read(TextFile file, ReadOptions options) => new ParquetTable(file.Open, file.Source, options).Read();

    private Table Read()
    {
        (Column[] columns, long rows) = Using(
            $"{source} is not a readable Parquet file.",
            reader =>
            {
                _rows = (int)reader.Metadata!.NumRows;
                _durations = ArrowDurations.In(reader.CustomMetadata);
                return Task.FromResult((Columns(reader), reader.Metadata.NumRows));
            }
        );
        if (rows is < 1 or > DataLimits.SheetCells || columns.Length == 0)
            throw new InputException(
                $"{source} has {Text.Count(rows, "row")} in {Text.Count(columns.Length, "column")}. From 1 to {Text.Count(DataLimits.SheetCells)} rows can be read."
            );
        return new Table(source, columns, _rows, row => $"item {row + 1}")
        {
            Ledger = new(),
            DecimalMark = options.DecimalMark,
            BlankRows = _ => false,
        };
    }

    // The library refuses a whole schema for one field that it does not know, so it is shown one field at a time.
    private Column[] Columns(ParquetReader reader)
    {
        List<SchemaElement> schema = reader.Metadata!.Schema;
        SchemaElement[] all = [.. schema];
        all[0].NumChildren = 1;
        List<Column> columns = [];
        for (int end = 1; end < all.Length;)
        {
            int start = end;
            for (int unseen = 1; unseen > 0; end++)
                unseen += (all[end].NumChildren ?? 0) - 1;
            schema.RemoveRange(1, schema.Count - 1);
            schema.AddRange(all[start..end]);
            try
            {
                columns.AddRange(reader.Schema.GetDataFields().Select(ColumnOf));
            }
            catch (Exception e) when (e is not OutOfMemoryException)
            {
                columns.Add(Unreadable(all[start].Name, end - start > 1 ? "nested" : $"{all[start].Type}"));
            }
        }
        return [.. columns];
    }

    private Column ColumnOf(DataField field)
    {
        string name = string.Join('.', field.Path.ToList());
        Column column =
            Typed(name, field) ?? Unreadable(name, field.MaxRepetitionLevel > 0 ? "list" : $"{field.SchemaElement?.Type}");
        column.IsRowNames = name is "__index_level_0__";
        return column;
    }

    private UnreadableColumn Unreadable(string name, string type) =>
        new(
            name,
            $"{source}: '{name}' is of the type {type.ToLowerInvariant()}, which cannot be read here. Save it as 64-bit numbers or as text."
        );

    private Column? Typed(string name, DataField field)
    {
        Column Numbers<T>(Func<T, double> convert)
            where T : struct =>
            new NumberColumn(
                name,
                new Lazy<double[]>(() =>
                    Array.ConvertAll(Values<T>(field), value => value is { } known ? Coded(convert(known)) : double.NaN)
                )
            );
        Column Texts<T>(Func<T, string> write)
            where T : struct =>
            Lazily(name, () => Array.ConvertAll(Values<T>(field), value => value is { } known ? write(known) : null));

        double ticks = (field as TimeDataField)?.Precision switch
        {
            TimeUnitPrecision.Millis => 1e3,
            TimeUnitPrecision.Micros => 1e6,
            TimeUnitPrecision.Nanos => 1e9,
            _ => _durations.GetValueOrDefault(name, 1),
        };
        Column? column = Type.GetTypeCode(field.ClrType) switch
        {
            _ when field.MaxRepetitionLevel > 0 => null,
            _ when field.SchemaElement?.FieldId == HalfMark => new NumberColumn(name, new Lazy<double[]>(() => Halves(field))),
            TypeCode.Double => Numbers<double>(value => value),
            TypeCode.Single => Numbers<float>(AsWritten),
            TypeCode.Decimal => Numbers<decimal>(AsWritten),
            TypeCode.Int64 => Numbers<long>(value => value / ticks),
            TypeCode.Int32 => Numbers<int>(value => value / ticks),
            TypeCode.Int16 => Numbers<short>(value => value),
            TypeCode.SByte => Numbers<sbyte>(value => value),
            TypeCode.UInt64 => Numbers<ulong>(value => value),
            TypeCode.UInt32 => Numbers<uint>(value => value),
            TypeCode.UInt16 => Numbers<ushort>(value => value),
            TypeCode.Byte => Numbers<byte>(value => value),
            TypeCode.Boolean => Texts<bool>(value => $"{value}"),
            TypeCode.DateTime => Texts<DateTime>(value => value.ToString("s", CultureInfo.InvariantCulture)),
            _ when field.ClrType == typeof(Guid) => Texts<Guid>(value => $"{value}"),
            _ when field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>) => Lazily(
                name,
                () => Gathered<string?>(field, (group, part) => group.ReadAsync(field, part))
            ),
            _ => null,
        };
        if (ticks > 1 || _durations.ContainsKey(name))
            column?.Remarks.Add($"The times in '{name}' were read in seconds.");
        return column;
    }

    private static double AsWritten<T>(T value)
        where T : IFormattable => double.Parse(value.ToString(null, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // The library would unpack Hadoop's form to wrong values, without complaint. fastparquet always writes the other.
    private static bool MayBeHadoopLz4(ParquetReader reader, ParquetRowGroupReader group, DataField field) =>
        group.GetMetadata(field)?.MetaData?.Codec == Parquet.Meta.CompressionCodec.LZ4
        && reader.Metadata!.CreatedBy?.StartsWith("fastparquet", StringComparison.Ordinal) != true;

    private double Coded(double value) => options.MissingCodes?.Match(value) == true ? double.NaN : value;

    private double[] Halves(DataField field) =>
        Array.ConvertAll(
            Gathered<byte[]?>(field, (group, part) => group.ReadAsync(field, part)),
            bytes => bytes is [_, _] ? Coded((double)BinaryPrimitives.ReadHalfLittleEndian(bytes)) : double.NaN
        );

    private TextColumn Lazily(string name, Func<string?[]> read)
    {
        var column = new TextColumn(name, options.MissingCodes);
        column.ContinueWith(new(_rows, _ => Array.ForEach(read(), cell => column.Add(cell.AsSpan().Trim()))));
        return column;
    }

    private T?[] Values<T>(DataField field)
        where T : struct =>
        field.MaxDefinitionLevel > 0
            ? Gathered<T?>(field, (group, part) => group.ReadAsync(field, part))
            : Array.ConvertAll(Gathered<T>(field, (group, part) => group.ReadAsync(field, part)), value => (T?)value);

    private T[] Gathered<T>(DataField field, Func<ParquetRowGroupReader, Memory<T>, ValueTask> read) =>
        Using(
            $"{source}: the column '{field.Name}' cannot be read.",
            async reader =>
            {
                var all = new T[_rows];
                int row = 0;
                for (int i = 0; i < reader.RowGroupCount; i++)
                {
                    using ParquetRowGroupReader group = reader.OpenRowGroupReader(i);
                    if (MayBeHadoopLz4(reader, group, field))
                        throw new InvalidDataException(
                            "It is compressed with the old LZ4, whose two forms cannot be told apart. Save it with Snappy or Zstandard."
                        );
                    await read(group, all.AsMemory(row, (int)group.RowCount));
                    row += (int)group.RowCount;
                }
                return all;
            }
        );

    private T Using<T>(string failure, Func<ParquetReader, Task<T>> read)
    {
        async Task<T> Read()
        {
            await using var stream = new BufferedStream(open());
            await using ParquetReader reader = await ParquetReader.CreateAsync(stream);

            // The library reads float16 only as bare bytes, so the type gives way to a mark of our own.
            foreach (SchemaElement half in reader.Metadata!.Schema.Where(element => element.LogicalType?.FLOAT16 is not null))
                (half.LogicalType, half.FieldId) = (null, HalfMark);
            return await read(reader);
        }
        try
        {
            return Task.Run(Read).GetAwaiter().GetResult();
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged file.
            throw new InputException($"{failure} ({e.Message})", e);
        }
    }
}
