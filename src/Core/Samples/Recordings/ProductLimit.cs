using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>Kaplan and Meier's estimates from a censored sample.</summary>
internal static class ProductLimit
{
    public const string Name = "Kaplan–Meier";

    /// <summary>With limits on both sides, those below count as values. That is exact above the highest of them.</summary>
    public static ShareCurve Of(Sample data)
    {
        Row[] rows = data.Rows!;
        bool isReversed = data.Censoring!.Contains(Censoring.Below) && !data.Censoring.Contains(Censoring.Above);
        double[] entries = [.. rows.Select(row => row.Entry).Order()];
        var shares = new double[rows.Length];
        var variances = new double[rows.Length];
        double left = 1;
        double greenwood = 0;
        for (int passed = 0; passed < rows.Length; passed++)
        {
            int i = isReversed ? rows.Length - 1 - passed : passed;
            (double Left, double Greenwood) before = (left, greenwood);
            double atRisk = Sorted.CountBelow(entries, rows[i].Value) - passed;
            if (rows[i].Side != (isReversed ? Censoring.Below : Censoring.Above) && rows[i].Entry < rows[i].Value && atRisk > 0)
            {
                left *= 1 - 1 / atRisk;
                greenwood += atRisk > 1 ? 1 / (atRisk * (atRisk - 1)) : 0;
            }
            shares[i] = isReversed ? before.Left : 1 - left;
            variances[i] = isReversed ? before.Left * before.Left * before.Greenwood : left * left * greenwood;
        }
        int[] lasts =
        [
            .. Enumerable.Range(0, rows.Length).Where(i => i + 1 == rows.Length || data.Values[i + 1] > data.Values[i]),
        ];
        double[] Kept(double[] all) => Array.ConvertAll(lasts, i => all[i]);
        return new(Name, Kept(data.Values), Kept(shares))
        {
            Variances = Kept(variances),
            From = entries[0],
            IsReversed = isReversed,
        };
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
