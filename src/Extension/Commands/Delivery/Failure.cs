using GofNotebooks.Views.Formats;

namespace GofNotebooks.Commands.Delivery;

/// <summary>The one message that an exception becomes, the same in a cell and in a shell.</summary>
internal static class Failure
{
    /// <summary>Whether the cause is in what the user gave, and not a fault of ours.</summary>
    public static bool IsUsers(Exception exception) =>
        exception is InputException or OutOfMemoryException || UserCode.SourceOf(exception) is not null;

    public static string Message(Exception exception) =>
        PlainText.OneLine(
            exception switch
            {
                _ when UserCode.SourceOf(exception) is { } source =>
                    $"Your {source} threw {exception.GetType().Name}: {exception.Message}",
                InputException => exception.Message,
                OutOfMemoryException => "There is not enough memory for this. Try bins, fewer replicates or fewer threads.",
                _ => $"GofNotebooks met an unexpected {exception.GetType().Name}, which is its own fault: {exception.Message}",
            }
        );
}
