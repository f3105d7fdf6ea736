using GofNotebooks.Data.Tables;
using Parquet;
using Parquet.Schema;

namespace GofNotebooks.Data.Files;

/// <summary>A Parquet file. A column is decoded when it is used, and nested fields get dotted names.</summary>
internal sealed class ParquetTable(ArraySegment<byte> bytes, string source, ReadOptions options)
{
    private int _rows;

    public static Table Read(ArraySegment<byte> bytes, string source, ReadOptions options)
    {
        var file = new ParquetTable(bytes, source, options);
        (DataField[] fields, long rows) = file.Using(reader =>
            Task.FromResult((reader.Schema.GetDataFields(), reader.Metadata!.NumRows))
        );
        if (rows is < 1 or > DataLimits.SheetCells || fields.Length == 0)
            throw new InputException(
                $"{source} has {Text.Count(rows, "row")} in {Text.Count(fields.Length, "column")}. From 1 to {Text.Count(DataLimits.SheetCells)} rows can be read."
            );
        file._rows = (int)rows;
        return new Table(source, [.. fields.Select(file.ColumnOf)], file._rows, row => $"item {row + 1}")
        {
            Ledger = new(),
            DecimalMark = options.DecimalMark,
        };
    }

    private Column ColumnOf(DataField field)
    {
        string name = string.Join('.', field.Path.ToList());
        Column column =
            Typed(name, field)
            ?? new UnreadableColumn(
                name,
                $"{source}: '{name}' is of the type {TypeOf(field)}, which cannot be read here. Save it as 64-bit numbers or as text."
            );
        column.IsRowNames = name is "__index_level_0__";
        return column;
    }

    private static string TypeOf(DataField field) =>
        field.MaxRepetitionLevel > 0 ? "list" : $"{field.SchemaElement?.Type}".ToLowerInvariant();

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
            _ => 1,
        };
        Column? column = Type.GetTypeCode(field.ClrType) switch
        {
            _ when field.MaxRepetitionLevel > 0 => null,
            TypeCode.Double => Numbers<double>(value => value),
            TypeCode.Single => Numbers<float>(value =>
                double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            ),
            TypeCode.Decimal => Numbers<decimal>(value =>
                double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            ),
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
                () => Gathered<string?>((group, part) => group.ReadAsync(field, part))
            ),
            _ => null,
        };
        if (ticks > 1)
            column?.Remarks.Add($"The times in '{name}' were read in seconds.");
        return column;
    }

    private double Coded(double value) => options.MissingCodes?.Match(Text.Exact(value)) == true ? double.NaN : value;

    private TextColumn Lazily(string name, Func<string?[]> read)
    {
        var column = new TextColumn(name, options.MissingCodes);
        column.ContinueWith(
            new(_rows, (into, _) => Array.ForEach(read(), cell => into.Add(cell.AsSpan().Trim())), new(() => null))
        );
        return column;
    }

    private T?[] Values<T>(DataField field)
        where T : struct =>
        field.MaxDefinitionLevel > 0
            ? Gathered<T?>((group, part) => group.ReadAsync(field, part))
            : Array.ConvertAll(Gathered<T>((group, part) => group.ReadAsync(field, part)), value => (T?)value);

    private T[] Gathered<T>(Func<ParquetRowGroupReader, Memory<T>, ValueTask> read) =>
        Using(async reader =>
        {
            var all = new T[_rows];
            int row = 0;
            for (int i = 0; i < reader.RowGroupCount; i++)
            {
                using ParquetRowGroupReader group = reader.OpenRowGroupReader(i);
                await read(group, all.AsMemory(row, (int)group.RowCount));
                row += (int)group.RowCount;
            }
            return all;
        });

    private T Using<T>(Func<ParquetReader, Task<T>> read)
    {
        async Task<T> Read()
        {
            await using ParquetReader reader = await ParquetReader.CreateAsync(Archives.Open(bytes));
            return await read(reader);
        }
        try
        {
            return Task.Run(Read).GetAwaiter().GetResult();
        }
        catch (Exception e) when (e.Message.Contains(typeof(Half).FullName!, StringComparison.Ordinal))
        {
            throw new InputException(
                $"{source} has a column of the type float16, and so cannot be read here. Save it with 32-bit or 64-bit numbers.",
                e
            );
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged file.
            throw new InputException($"{source} is not a readable Parquet file. ({e.Message})", e);
        }
    }
}
