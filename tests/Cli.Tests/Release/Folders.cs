namespace GofNotebooks.Tests;

/// <summary>Folders of text files, as a whole.</summary>
internal static class Folders
{
    /// <summary>The text of every file, by its path within the folder.</summary>
    public static SortedDictionary<string, string> Read(string folder) =>
        new(
            Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .ToDictionary(file => Path.GetRelativePath(folder, file), File.ReadAllText),
            StringComparer.Ordinal
        );
}
