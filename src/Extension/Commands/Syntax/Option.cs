namespace GofNotebooks.Commands.Syntax;

/// <summary>An option of the magics and of <c>gof</c>. One with no placeholder for a value is a flag.</summary>
internal sealed class Option(string name, string? placeholder, string help)
{
    public string Name => name;

    public string? Placeholder => placeholder;

    public string Help => help;

    public bool IsFlag => placeholder is null;

    /// <summary>Whether it takes several values, or may be given several times.</summary>
    public bool Repeats { get; init; }

    /// <summary>Whether its value is another program's options, and so begins with a dash.</summary>
    public bool TakesOptions { get; init; }

    /// <summary>Values to complete. A placeholder such as "a|b" lists its own.</summary>
    public Func<IEnumerable<string>> Suggestions { get; init; } =
        () => placeholder?.Contains('|') == true ? placeholder.Split('|') : [];
}

/// <summary>Options that help lists together. One that is in two groups is listed in the first.</summary>
internal sealed record OptionGroup(string Title, params Option[] Options);
