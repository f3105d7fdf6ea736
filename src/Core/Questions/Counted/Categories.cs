using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Discrete;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.Counted;

/// <summary>Pairs the data's categories with a categorical law's probabilities.</summary>
internal static class Categories
{
    public static CountedFit Match(Sample data, Law law, GoodnessOfFitOptions options)
    {
        Distribution? given = law.Prototype is ICategories ? law.Prototype : null;
        if (data.Order is { } order)
            return new CountedFit(data, new Law(CategoricalLaw.Create(InOrder(order, law, given), order)), options);
        if (data.Labels is null)
            return Numbered(data, law, given!, options);

        string[] labels = given is ICategories { IsLabelled: true }
            ? Array.ConvertAll(given.Parameters, p => p.Name)
            : data.Labels;
        if (data.Labels.Except(labels, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } stranger)
            throw Spelling.Unknown("category", stranger, labels, " in the data");
        double[] p =
            given?.Theta
            ?? (
                law.Prototype is IEqualShares && !law.Prototype.Free.Contains(false)
                    ? [.. labels.Select(_ => 1.0)]
                    : throw new InputException(
                        $"Labelled categories need the distribution categorical(…), or uniform for equal shares, not {law}."
                    )
            );
        if (p.Length != labels.Length)
            throw new InputException(
                $"categorical has {p.Length} probabilities but the data has {labels.Length} categories: {Spelling.Shorten(Text.List(labels))}."
            );

        // In order of probability, rare categories merge with each other, and the order of the rows does not matter.
        (double P, string Label)[] ordered =
        [
            .. p.Zip(labels).OrderByDescending(c => c.First).ThenBy(c => c.Second, StringComparer.OrdinalIgnoreCase),
        ];
        string[] names = Array.ConvertAll(ordered, c => c.Label);
        Sample relabelled = data.Relabel(names);
        return new CountedFit(relabelled, new Law(CategoricalLaw.Create(Array.ConvertAll(ordered, c => c.P), names)), options)
        {
            Bins = Pairing(relabelled.Values, first: 1),
            Assumptions = given is ICategories { IsLabelled: false } && p.Distinct().Count() > 1 ? [ByPosition(labels, p)] : [],
        };
    }

    private static double[] InOrder(string[] order, Law law, Distribution? given)
    {
        if (given is ICategories { IsLabelled: true })
        {
            Dictionary<string, double> shares = given
                .Parameters.Select(p => p.Name)
                .Zip(given.Theta)
                .ToDictionary(StringComparer.OrdinalIgnoreCase);
            return shares.Keys.Except(order, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } stranger
                ? throw Spelling.Unknown("category", stranger, order, $" in {Term.Order}")
                : Array.ConvertAll(order, shares.GetValueOrDefault);
        }
        if (given is null && law.Prototype is IEqualShares && !law.Prototype.Free.Contains(false))
            return Array.ConvertAll(order, _ => 1.0);
        return given?.Theta.Length == order.Length
            ? given.Theta
            : throw new InputException(
                $"{order.Length} ordered categories need categorical(…) with as many probabilities, or uniform, not {law}."
            );
    }

    private static string ByPosition(string[] labels, double[] p)
    {
        const int Listed = 12;
        string pairs = string.Join(
            ", ",
            labels.Zip(p, (label, share) => $"{Spelling.Shorten(label)} {Text.Percent(share)}").Take(Listed)
        );
        return $"The proportions were paired with the categories by position: {pairs}{(labels.Length > Listed ? ", …" : "")}. "
            + $"If that is not what you meant, name them, as in categorical({Spelling.Shorten(labels[0])}=…, {Spelling.Shorten(labels[1])}=…).";
    }

    // With as many values as probabilities they pair off in order. Otherwise the classes are 1 … k, or 0 … k − 1 if 0 occurs.
    private static CountedFit Numbered(Sample data, Law law, Distribution given, GoodnessOfFitOptions options)
    {
        double[] values = data.Bins?.Middle ?? [.. data.Values.Distinct()];
        int k = given.Theta.Length;
        if (values.Length == k)
            return new CountedFit(data, law, options) { Bins = Pairing(values, given.Lower) };
        double first = values[0] == 0 ? 0 : given.Lower;
        if (data.Bins is not null || !values.All(v => double.IsInteger(v) && v >= first && v < first + k))
            throw new InputException(
                $"categorical has {k} probabilities but the data has {values.Length} classes. List every class, with a count of 0 if need be."
            );
        return new CountedFit(data, new Law(CategoricalLaw.Create(given.Theta, first: first)), options);
    }

    private static Bins Pairing(double[] values, double first) =>
        Bins.Between(Bins.EqualEdges(first - 0.5, first - 0.5 + values.Length, values.Length), values);
}
