using GofNotebooks.Data.Files;
using GofNotebooks.Data.Selections;
using GofNotebooks.Data.Sets;
using GofNotebooks.Data.Tables;

namespace GofNotebooks;

/// <summary>The data sets that ship in the package, for use from C#. <c>#!gof-help data</c> lists them with their sources.</summary>
public static class ExampleData
{
    /// <summary>One column of a data set, such as ("old-faithful", "waiting"). A data set with one column needs no column name.</summary>
    /// <exception cref="InputException">There is no such data set or column.</exception>
    public static double[] Load(string name, string? column = null)
    {
        using Stream stream = DataSets.Open(name) ?? throw Spelling.Unknown("data set", name, DataSets.Names);
        Table table = TableFile.Read(stream, name, new ReadOptions());
        return (column is null ? ColumnChoice.Single(table, "the column argument", []) : table.Find(column, "column")).Numbers(
            table
        );
    }
}
