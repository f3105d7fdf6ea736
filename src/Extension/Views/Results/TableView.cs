using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>A result whose JSON is its table, with the columns of its CSV: an analysis, a list, help, or a peek.</summary>
internal sealed class TableView(Document document) : View
{
    public override Document ToDocument() => document;

    public override void WriteMembers(Json json)
    {
        Grid grid = Csv.DataOf(document);
        json.Objects("rows", grid.Rows, row =>
        {
            foreach ((string column, Cell cell) in grid.Columns.Zip(row))
            {
                if (cell.Value is { } value)
                    json.Number(column, value);
                else
                    json.Text(column, cell.Text);
            }
        });
        json.Strings("notes", document.AllNotes);
    }
}
