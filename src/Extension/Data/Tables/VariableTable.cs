using System.Collections;
using System.Reflection;

namespace GofNotebooks.Data.Tables;

/// <summary>Notebook variables as tables. They are enumerated once and copied, never changed.</summary>
internal static class VariableTable
{
    public static Table From(string name, object value)
    {
        // A DataFrame is recognised by its shape, so that any version of its package will do and none is required.
        if (Property(value, "Columns") is IEnumerable frame && frame.OfType<IEnumerable>().ToArray() is { Length: > 0 } columns)
            return Build(
                name,
                [.. columns.Select(column => (Property(column, "Name")?.ToString() ?? "", Items(name, column)))],
                false
            );
        if (value is double[] { Length: > 0 and <= Limits.Values } numbers)
            return new Table($"'{name}'", [new NumberColumn(name, numbers)], numbers.Length, Index) { HasHeader = false };
        if (value is not IEnumerable sequence || value is Array { Rank: > 1 })
            throw new InputException(
                $"The variable '{name}' is a {value.GetType().Name}, not a sequence of numbers, a dictionary or a DataFrame."
            );

        List<object?> items = Items(name, sequence);
        if (items.Find(item => item is not null) is not { } first || IsScalar(first))
            return Build(name, [(name, items)], false);
        if (first is IEnumerable)
            throw new InputException($"The variable '{name}' holds sequences, not numbers. Pick one of them.");

        // Records, tuples and a dictionary's pairs give a column for each member.
        Type type = first.GetType();
        List<object?> Members(Func<object, object?> read) =>
            items.ConvertAll(item => type.IsInstanceOfType(item) ? read(item) : null);
        return Build(
            name,
            [
                .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Where(p => p.CanRead && p.GetIndexParameters().Length == 0)
                    .Select(p => (p.Name, Members(p.GetValue))),
                .. type.GetFields(BindingFlags.Public | BindingFlags.Instance).Select(f => (f.Name, Members(f.GetValue))),
            ],
            isTally: first is DictionaryEntry || type.Name == "KeyValuePair`2"
        );
    }

    /// <summary>The value of any numeric type. A float is read as the decimal that it prints as, so 0.1f is 0.1.</summary>
    public static double? AsNumber(object? item) =>
        item switch
        {
            double d => d,
            float or Half or System.Numerics.BigInteger or Int128 or UInt128 or nint or nuint => double.Parse(
                ((IFormattable)item).ToString(null, CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ),
            sbyte or byte or short or ushort or int or uint or long or ulong or decimal => ((IConvertible)item).ToDouble(
                CultureInfo.InvariantCulture
            ),
            _ => null,
        };

    private static string Index(int row) => $"index {row}";

    private static bool IsScalar(object item) => AsNumber(item) is not null || item is IConvertible or IFormattable;

    private static object? Property(object target, string name) =>
        target
            .GetType()
            .GetProperties()
            .FirstOrDefault(p => p.Name == name && p.GetIndexParameters().Length == 0)
            ?.GetValue(target);

    private static List<object?> Items(string name, IEnumerable sequence)
    {
        const int Most = Limits.Values / 4;
        List<object?> items = [];
        try
        {
            foreach (object? item in sequence)
            {
                // F# writes a nullable value as an option, and None as null.
                items.Add(item?.GetType().Name == "FSharpOption`1" ? Property(item, "Value") : item);
                if (items.Count > Most)
                    break;
            }
        }
        catch (Exception e) when (UserCode.Blame(e, "variable", name))
        {
            throw;
        }
        return items.Count <= Most
            ? items
            : throw new InputException(
                $"The variable '{name}' has more than {Text.Count(Most)} items. Pass a double[], or counts."
            );
    }

    private static Table Build(string name, (string Name, List<object?> Items)[] columns, bool isTally)
    {
        if (columns.Length == 0 || columns[0].Items.Count == 0)
            throw new InputException($"The variable '{name}' has no values.");
        return new Table(
            $"'{name}'",
            Array.ConvertAll(columns, column => ToColumn(column.Name, column.Items)),
            columns[0].Items.Count,
            Index
        )
        {
            IsTally = isTally,
            HasHeader = columns.Length > 1,
        };
    }

    private static Column ToColumn(string name, List<object?> items)
    {
        if (items.TrueForAll(item => item is null || AsNumber(item) is not null))
            return new NumberColumn(name, [.. items.Select(item => AsNumber(item) ?? double.NaN)]);
        var column = new TextColumn(name);
        foreach (object? item in items)
            column.Add(Convert.ToString(item, CultureInfo.InvariantCulture).AsSpan().Trim());
        return column;
    }
}
