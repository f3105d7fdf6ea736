using System.Text.RegularExpressions;

namespace GofNotebooks.Calibration.Properties;

/// <summary>A fault that the product still has. Its patterns are for a cell's id, and for the complaint.</summary>
internal sealed record KnownFault(string Cells, string Complaint, string Reason);

/// <summary>Tries a property on cells of the registry.</summary>
internal static class Survey
{
    /// <summary>Every question, law and recording, at one size.</summary>
    public static IEnumerable<Cell> Cells(int size, int replicates) =>
        Cell
            .All.Where(cell => cell.Size == Cell.Sizes[0] && cell.Question.Measure is null)
            .Select(cell => cell with { Size = size, Replicates = replicates });

    /// <summary>One cell in so many. Each law keeps a cell of each question, as does each recording. Known faults stay.</summary>
    public static IEnumerable<Cell> Thinned(this IEnumerable<Cell> cells, int stride, params KnownFault[] known)
    {
        Cell[] shuffled = [.. cells.OrderBy(cell => Draws.Seeded(cell.Id).Next())];
        return shuffled
            .Where(cell => Draws.Seeded(cell.Id).Next() % stride == 0 || known.Any(fault => Regex.IsMatch(cell.Id, fault.Cells)))
            .Union(shuffled.DistinctBy(cell => (cell.Question, cell.Law)))
            .Union(shuffled.DistinctBy(cell => (cell.Question, cell.Recording)));
    }

    /// <summary>A line for each complaint that is no known fault, and for each known fault that no longer shows.</summary>
    public static string[] Surprises(IEnumerable<Cell> cells, Func<Cell, IEnumerable<string>> property, params KnownFault[] known)
    {
        string[] complaints = [.. cells.AsParallel().SelectMany(cell => Complaints(cell, property)).Order()];
        static bool Shows(KnownFault fault, string complaint) => Regex.IsMatch(complaint, $"{fault.Cells}: {fault.Complaint}");
        return
        [
            .. complaints.Where(complaint => !known.Any(fault => Shows(fault, complaint))),
            .. known
                .Where(fault => !complaints.Any(complaint => Shows(fault, complaint)))
                .Select(fault => $"No longer fails, so take it off the list: {fault.Reason}"),
        ];
    }

    private static string[] Complaints(Cell cell, Func<Cell, IEnumerable<string>> property)
    {
        try
        {
            return [.. property(cell).Select(complaint => $"{cell.Id}: {complaint}")];
        }
        catch (InputException e)
        {
            return Refusals.IsListed(e.Message) ? [] : [$"{cell.Id}: refused: {e.Message}"];
        }
        catch (Exception e)
        {
            return [$"{cell.Id}: crashed: {e}"];
        }
    }
}
