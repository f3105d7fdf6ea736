namespace GofNotebooks.Data;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    /// <summary>Refuses a path that cannot be written, so that long work need not be done first.</summary>
    public static void CheckWritable(string path, string option)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new InputException($"{option} needs a file name.");
        if (Directory.Exists(path))
            throw new InputException($"{option}: '{path}' is a folder. Give a file name.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException($"{option}: the folder of '{path}' does not exist. Create it first.");
    }

    public static void Write(string path, string text)
    {
        string target = Path.GetFullPath(path);
        string? draft = null;
        try
        {
            if (new FileInfo(target).LinkTarget is not null)
                target = File.ResolveLinkTarget(target, returnFinalTarget: true)!.FullName;

            // A rename within one folder is atomic.
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
            File.WriteAllText(draft, text);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            throw new InputException($"Cannot write '{path}': {e.Message}", e);
        }
    }
}
