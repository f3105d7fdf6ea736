using System.Text.RegularExpressions;

namespace GofNotebooks.Tests;

/// <summary>Every way in which a recorded result may differ today, each with its reason.</summary>
internal static class Amendments
{
    private const string CSharp = "^[A-Z]";

    // Patterns for the call and for the member's path.
    private static readonly (string Call, string Path, string Why)[] Changed =
    [
        ("", @"^\.version$", "It names the release."),
        (
            @"^TestResult\.PValue$",
            "",
            "With no methods chosen it is now the omnibus test's. The combined one is held by the other records."
        ),
        (
            @"^test --data precipitation --null normal --replicates 999$|^ExampleData",
            @"^\.notes\[0\]$",
            "The note on ties gave advice that is no longer needed, and for Old Faithful the wrong step."
        ),
        (
            "--y-drawn-from",
            @"\.(AD|Combined)$",
            "Where the upper tail had next to no weight, rounding made AD as large as 1e193. WeightedTailTests has the right values."
        ),
        ("--null auto", @"^\.notes\[[1-9]\]$", "A ranking shows no table of methods. Notes on them stay with each of its tests."),
        (
            @"^test --data (book.xlsx --sheet Second|precipitation --null normal --replicates 999$|exact.csv --column y --null auto)",
            @"\.rejects$",
            "The omnibus test now gives the verdict, and on these borderline data it differs from the combined p-value."
        ),
    ];

    // A pattern for the call, and the words before and after.
    private static readonly (string Call, string Before, string After, string Why)[] Reworded =
    [
        (CSharp, "--resolution ", "Resolution = ", "A C# caller is told the option's C# name."),
        (CSharp, "--runs", "Runs", "The same."),
        ("", " law", " distribution", "Sentences use the word that students know."),
        (
            "asymptotic|Asymptotic",
            "Nothing was simulated. P-values",
            "Only the omnibus test was simulated. The methods' p-values",
            "The omnibus test is new."
        ),
        (
            "asymptotic",
            "Nothing was permuted. P-values",
            "Only the omnibus test was permuted. The methods' p-values",
            "The same."
        ),
    ];

    public static bool Excuses(string call, string path) =>
        Changed.Any(change => Regex.IsMatch(call, change.Call) && Regex.IsMatch(path, change.Path));

    public static string Reword(string call, string text) =>
        Reworded
            .Where(change => Regex.IsMatch(call, change.Call))
            .Aggregate(text, (reworded, change) => reworded.Replace(change.Before, change.After, StringComparison.Ordinal));
}
