namespace GofNotebooks.Samples.Recordings;

/// <summary>Kaplan and Meier's estimates from a censored sample.</summary>
internal static class ProductLimit
{
    /// <summary>The estimated share at or below each value of the sample.</summary>
    public static double[] Shares(Sample data)
    {
        Censoring[] kinds = data.Censoring!;
        // With limits on both sides, those below count as values. That is exact above the highest of them.
        if (kinds.Contains(Censoring.Above))
            return [.. Survival(kinds.Select(kind => kind != Censoring.Above)).Select(share => 1 - share)];
        double[] below = Survival(Enumerable.Reverse(kinds).Select(kind => kind == Censoring.None));
        return [.. Enumerable.Reverse(below).Skip(1), 1];
    }

    /// <summary>The estimated law of the limits on one side, in the order in which that side is approached.</summary>
    public static (double[] Limits, double[] UpTo) Limits(Sample data, Censoring side)
    {
        (double Value, Censoring Kind)[] order = [.. data.Values.Zip(data.Censoring!)];
        if (side == Censoring.Below)
            Array.Reverse(order);
        double[] survival = Survival(order.Select(entry => entry.Kind == side));
        bool IsLastOfLimit(int i) => order[i].Kind == side && (i + 1 == order.Length || order[i + 1] != order[i]);
        int[] limits = [.. Enumerable.Range(0, order.Length).Where(IsLastOfLimit)];
        return (Array.ConvertAll(limits, i => order[i].Value), Array.ConvertAll(limits, i => 1 - survival[i]));
    }

    // The share that is left after each entry.
    private static double[] Survival(IEnumerable<bool> events)
    {
        bool[] isEvent = [.. events];
        var shares = new double[isEvent.Length];
        double share = 1;
        for (int i = 0; i < shares.Length; i++)
        {
            share *= isEvent[i] ? 1 - 1.0 / (shares.Length - i) : 1;
            shares[i] = share;
        }
        return shares;
    }
}
