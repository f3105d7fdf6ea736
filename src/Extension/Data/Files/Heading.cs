namespace GofNotebooks.Data.Files;

/// <summary>Where a table begins. Rows above it are a title, and an empty name is none.</summary>
/// <param name="Header">The row that has the names, if one has.</param>
/// <param name="Data">The top rows from the first that is below the header, or the title.</param>
/// <param name="Names">One for each cell of a row.</param>
/// <param name="HasRowNames">Whether the first column only numbers or names the rows.</param>
internal sealed record Heading(TextRow? Header, TextRow[] Data, string[] Names, bool HasRowNames = false);
