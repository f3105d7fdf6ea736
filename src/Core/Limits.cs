namespace GofNotebooks;

/// <summary>Sizes past which work is refused before anything is allocated. docs/data.md lists them.</summary>
internal static class Limits
{
    public const int Values = 200_000_000;
    public const double Count = 1e15;
    public const int Classes = 10_000_000;
    public const int ChiSquareClasses = 100_000;
    public const int Replicates = 100_000_000;
    public const int Runs = 10_000_000;
    public const int GridPoints = 1000;
    public const int SimulatedSize = 10_000_000;
    public const int Threads = 1024;
    public const int Tests = 10_000;
    public const int ExpressionLength = 100_000;
    public const int ExpressionDepth = 32;
    public const int EstimatedParameters = 24;

    public static void Check(double value, double least, double most, Term option) =>
        Check(value, least, most, option.ToString());

    public static void Check(double value, double least, double most, string what)
    {
        if (!(value >= least && value <= most))
            throw new InputException($"{what} must be from {Text.Count(least)} to {Text.Count(most)}, not {Text.Count(value)}.");
    }
}
