namespace GofNotebooks.Numerics;

/// <summary>P = P(X ≤ x) and Q = P(X &gt; x) with their logs, each accurate even where the other rounds to 1.</summary>
internal readonly record struct Tails(double P, double Q, double LogP, double LogQ)
{
    public static Tails Below => new(0, 1, double.NegativeInfinity, 0);

    public static Tails Above => new(1, 0, 0, double.NegativeInfinity);

    public double Logit => LogP - LogQ;

    public Tails Mirror() => new(Q, P, LogQ, LogP);

    public static Tails FromLower(double p) => new(p, 1 - p, Math.Log(p), Special.Log1p(-p));

    public static Tails FromUpper(double q) => FromLower(q).Mirror();

    /// <summary>Trusts the smaller of two separately computed tails.</summary>
    public static Tails FromBoth(double p, double q) => p <= q ? FromLower(p) : FromUpper(q);

    [MethodImpl(Simd.Hot)]
    public static Tails FromLogLower(double logP)
    {
        if (logP >= 0)
            return Above;
        double p = Math.Exp(logP);
        if (p < 0.9)
            return new(p, 1 - p, logP, Special.Log1p(-p));
        double q = -Special.Expm1(logP);
        return new(p, q, logP, Math.Log(q));
    }

    public static Tails FromLogUpper(double logQ) => FromLogLower(logQ).Mirror();

    public static Tails FromLogs(double logP, double logQ) => logP <= logQ ? FromLogLower(logP) : FromLogUpper(logQ);

    /// <summary>The tails 1 − exp(−h) and exp(−h) from log h, where h itself may underflow.</summary>
    public static Tails FromLogHazard(double logHazard) =>
        logHazard < -40 ? FromLogLower(logHazard) : FromLogUpper(-Math.Exp(logHazard));

    /// <summary>log P(from &lt; X ≤ to), taken in whichever tail keeps its digits.</summary>
    public static double LogBetween(Tails from, Tails to)
    {
        (double outer, double inner) = from.P < 0.5 ? (to.LogP, from.LogP) : (from.LogQ, to.LogQ);
        return inner < outer ? outer + Special.Log1mExp(inner - outer) : double.NegativeInfinity;
    }
}
