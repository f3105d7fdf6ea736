namespace GofNotebooks.Distributions.Fitting;

/// <summary>Estimates that lie at the end of their range, where the likelihood is still rising.</summary>
internal static class EstimateLimits
{
    /// <summary>A note on them, or null. The prototype says which parameters were estimated.</summary>
    public static string? Note(Distribution prototype, Distribution fitted)
    {
        if (prototype.FreeCount == 0)
            return null;
        if (fitted is IHasLimit law && law.Limit(prototype.Free) is { } limit)
            return $"An estimate is at its limit: {limit}.";
        string[] names =
        [
            .. fitted
                .Parameters.Index()
                .Where(p => prototype.Free[p.Index] && IsAtBound(p.Item, fitted.Theta[p.Index]))
                .Select(p => $"{p.Item.Name} = {Text.Number(fitted.Theta[p.Index], 4)}"),
        ];
        return names.Length == 0
            ? null
            : $"An estimate is at its limit: {Text.List(names)}. A simpler distribution may fit as well.";
    }

    private static bool IsAtBound(Parameter parameter, double value)
    {
        if (parameter.IsWhole || parameter.IsSearchedByMean)
            return false;
        if (value > parameter.Cap / 2)
            return true;
        return parameter.Max - value < 1e-7 || (!parameter.ExcludesMin && value - parameter.Min < 1e-7);
    }
}
