namespace GofNotebooks.Commands.Input;

/// <summary>A command's data once it has been read: its samples, or else the two sides of its pairs.</summary>
internal sealed record ReadData(Sample[] Samples, string[] Names, IReadOnlyList<string> Notes)
{
    public double[][] Pairs { get; init; } = [];
}
