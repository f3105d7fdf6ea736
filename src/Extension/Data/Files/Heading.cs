namespace GofNotebooks.Data.Files;

/// <summary>Where a table begins among the top rows of a file. Row is the header's index, or −1; an empty name is none.</summary>
internal sealed record Heading(int Row, int FirstData, string[] Names, bool HasRowNames)
{
    /// <summary>Rows above this one are a title.</summary>
    public int FirstKept => Row >= 0 ? Row : FirstData;
}
