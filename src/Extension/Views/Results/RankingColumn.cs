namespace GofNotebooks.Views.Results;

/// <summary>A column of a ranking's tables. A cell is made from a result and its place.</summary>
internal sealed record RankingColumn(string Heading, Func<GoodnessOfFitResult, int, Cell> CellOf);
