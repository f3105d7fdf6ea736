using GofNotebooks.Data.Tables;
using Parquet;
using Parquet.Serialization;

namespace GofNotebooks.Data.Files;

/// <summary>A Parquet file. Nested fields get dotted names.</summary>
internal static class ParquetTable
{
    public static Table Read(ArraySegment<byte> bytes, string source, ReadOptions options)
    {
        var records = new Records(source, options);
        foreach (
            (int row, Dictionary<string, object> fields) in Task.Run(() => Rows(bytes, source)).GetAwaiter().GetResult().Index()
        )
        {
            foreach ((string name, object value) in fields)
                Put(records, name, row, value);
        }
        return records.Finish(new Ledger());
    }

    private static async Task<IList<Dictionary<string, object>>> Rows(ArraySegment<byte> bytes, string source)
    {
        try
        {
            await using (ParquetReader reader = await ParquetReader.CreateAsync(Archives.Open(bytes)))
            {
                if ((double)reader.Metadata!.NumRows * reader.Schema.GetDataFields().Length > DataLimits.SheetCells)
                    throw new InputException(
                        $"{source} has more than the limit of {Text.Count(DataLimits.SheetCells)} cells. Save the columns that you need as CSV."
                    );
            }
            return (await ParquetSerializer.DeserializeUntypedAsync(Archives.Open(bytes))).Data;
        }
        catch (Exception e)
            when (e
                    is IOException
                        or InvalidDataException
                        or InvalidOperationException
                        or NotSupportedException
                        or ParquetException
                        or (ArgumentException and not InputException)
            )
        {
            throw new InputException($"{source} is not a readable Parquet file. ({e.Message})", e);
        }
    }

    private static void Put(Records records, string name, int row, object? value)
    {
        switch (value)
        {
            case IDictionary<string, object> nested:
                foreach ((string inner, object field) in nested)
                    Put(records, $"{name}.{inner}", row, field);
                break;
            case double or float or decimal:
                records.PutNumber(name, row, Convert.ToString(value, CultureInfo.InvariantCulture)!);
                break;
            case DateTime date:
                records.Put(name, row, date.ToString("s", CultureInfo.InvariantCulture));
                break;
            case System.Collections.IEnumerable and not string:
                records.Put(name, row, "[a list]");
                break;
            default:
                records.Put(name, row, Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }
}
