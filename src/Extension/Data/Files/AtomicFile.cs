namespace GofNotebooks.Data.Files;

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

    /// <summary>Refuses to write over an input, under any of its names.</summary>
    public static void CheckDistinct(string path, string option, string input, string what)
    {
        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (!input.Contains('\0') && Resolve(path).Equals(Resolve(input), comparison))
            throw new InputException($"{option} would overwrite {what}, '{input}'. Give another file name.");
    }

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] bytes)
    {
        string? draft = null;
        try
        {
            string target = Resolve(path);
            // A device such as /dev/null must be written to rather than replaced.
            if (Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
            {
                File.AppendAllBytes(path, bytes);
                return;
            }
            // A rename within one folder is atomic.
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
            File.WriteAllBytes(draft, bytes);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
        }
        // A limit on the size of files is reported as an argument out of range.
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            throw new InputException($"Cannot write '{path}': {e.Message}", e);
        }
    }

    // The full path with every link followed, in the folders too.
    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        string full = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        return Path.GetDirectoryName(full) is { } folder ? Path.Combine(Resolve(folder), Path.GetFileName(full)) : full;
    }
}
