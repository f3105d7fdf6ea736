namespace GofNotebooks.Tests;

/// <summary>The clone that the tests were built in.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "GofNotebooks.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
