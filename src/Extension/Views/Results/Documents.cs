using System.Reflection;

namespace GofNotebooks.Views.Results;

/// <summary>What the documents of all results share.</summary>
internal static class Documents
{
    public static string Version { get; } =
        typeof(Documents).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static Document Of(IResult result) => View.Of(result).ToDocument();

    /// <summary>Enough to repeat the work.</summary>
    public static Footer Footer(string work, long seed) =>
        new(string.Create(CultureInfo.InvariantCulture, $"{work}; seed {seed}; GofNotebooks {Version}"));

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
