namespace GofNotebooks;

/// <summary>Data, a law or an option that cannot be used. The message names the cause and is meant for the user.</summary>
public sealed class InputException : ArgumentException
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause) { }
}
