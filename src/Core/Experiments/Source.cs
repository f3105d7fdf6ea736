using GofNotebooks.Questions.Weighted;

namespace GofNotebooks.Experiments;

/// <summary>Where one sample comes from: fixed numbers of draws from some laws, or a user's function.</summary>
internal sealed record Source((Law Law, int Count)[] Parts, int Size)
{
    public Func<Random, int, double[]>? Function { get; init; }

    public Law? DrawnFrom { get; init; }

    public bool IsDiscrete => Parts.Length > 0 && Parts.All(part => part.Law.IsDiscrete);

    /// <summary>The law of a value picked at random from the sample.</summary>
    public Law Law =>
        Parts.Length == 1 ? Parts[0].Law : Laws.Mixture([.. Parts.Select(part => ((double?)part.Count / Size, part.Law))]);

    public static Source Of(Law law, int size, Term? sizeName = null)
    {
        ArgumentNullException.ThrowIfNull(law);
        return law.IsFullySpecified
            ? new([(law, Checked(size, sizeName))], size)
            : throw new InputException($"Data cannot be simulated from {law}: give a value for every parameter.");
    }

    public static Source Of(Func<Random, int, double[]> function, int size, Term? sizeName = null)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new([], Checked(size, sizeName)) { Function = function };
    }

    /// <summary>The same sample with exactly <paramref name="count"/> of its first law's values replaced.</summary>
    public Source Replace(double count, Law other) =>
        count < 1
            ? this
            : this with
            {
                Parts = [(Parts[0].Law, Parts[0].Count - (int)count), .. Parts[1..], (other, (int)count)],
            };

    public Source WeightedFrom(Law? drawnFrom, Term option)
    {
        if (drawnFrom is null)
            return this;
        if (Parts.Length != 1)
            throw new InputException(
                "Weighted data must represent a distribution, not a function: its weights come from the distribution's density."
            );
        WeightedSource.CheckCovers(drawnFrom.Specified, Law.Specified, option);
        return this with { DrawnFrom = drawnFrom };
    }

    public string Describe(bool withSizes)
    {
        string Part(object origin, int count) => $"{(withSizes ? Text.Count(count) : "values")} from {origin}";
        return Function is not null
            ? Part("a function", Size)
            : string.Join(" and ", Parts.Select(part => Part(part.Law, part.Count)));
    }

    private static int Checked(int size, Term? sizeName)
    {
        Limits.Check(size, 1, Limits.SimulatedSize, $"The sample size ({sizeName ?? Term.Size})");
        return size;
    }
}
