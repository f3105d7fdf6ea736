using GofNotebooks.Methods;

namespace GofNotebooks.Questions;

/// <summary>
/// What is asked of some data. A question refuses what it cannot answer, names its tests, makes the workers that draw its
/// replicates, and writes its own notes and findings. <see cref="Choice"/> picks it.
/// </summary>
internal abstract record Question
{
    public abstract Battery Battery { get; }

    public static void Refuse(bool condition, string message)
    {
        if (condition)
            throw new InputException(message);
    }
}

/// <summary>The findings after a rejection, given what the samples are called.</summary>
internal delegate IReadOnlyList<Finding> Explainer(IReadOnlyList<string> names);
