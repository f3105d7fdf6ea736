namespace GofNotebooks;

/// <summary>Lets an exception from a user's function travel on as itself, with its source noted in its Data.</summary>
internal static class UserCode
{
    private const string Key = "GofNotebooks.Source";

    /// <summary>For an exception filter: it marks the exception and is always false, so nothing is caught.</summary>
    public static bool Blame(Exception exception, string kind, string name)
    {
        if (SourceOf(exception) is null && !exception.Data.IsReadOnly)
            exception.Data[Key] = $"{kind} '{name}'";
        return false;
    }

    /// <summary>Calls a function that the user passed as the option of this name.</summary>
    public static TResult Call<T, TResult>(Func<T, TResult> function, T argument, string name)
    {
        try
        {
            return function(argument);
        }
        catch (Exception e) when (Blame(e, "function", name))
        {
            throw;
        }
    }

    public static string? SourceOf(Exception exception) => exception.Data[Key] as string;
}
