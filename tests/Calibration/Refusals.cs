using System.Text.RegularExpressions;

namespace GofNotebooks.Calibration;

/// <summary>The refusals that docs/recordings.md lists, each by some words of its message.</summary>
internal static class Refusals
{
    private static readonly string[] Listed = Read();

    public static bool IsListed(string message) =>
        Array.Exists(Listed, words => message.Contains(words, StringComparison.Ordinal));

    private static string[] Read()
    {
        using var reader = new StreamReader(typeof(Refusals).Assembly.GetManifestResourceStream("recordings.md")!);
        string section = Regex.Match(reader.ReadToEnd(), @"## What is refused\n(.*?)(\n## |\z)", RegexOptions.Singleline).Value;
        return [.. Regex.Matches(section, "\"(.+?)\"").Select(match => match.Groups[1].Value)];
    }
}
