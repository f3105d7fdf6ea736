namespace GofNotebooks;

/// <summary>A host's own names for options. Like a culture, they hold for one call and the threads that it starts.</summary>
internal static class Vocabulary
{
    private static readonly AsyncLocal<IReadOnlyDictionary<Term, string>?> Current = new();

    public static string? NameOf(Term term) => Current.Value?.GetValueOrDefault(term);

    public static T Use<T>(IReadOnlyDictionary<Term, string> names, Func<T> work)
    {
        IReadOnlyDictionary<Term, string>? before = Current.Value;
        Current.Value = names;
        try
        {
            return work();
        }
        finally
        {
            Current.Value = before;
        }
    }
}
