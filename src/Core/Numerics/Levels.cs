namespace GofNotebooks.Numerics;

/// <summary>The <see cref="Tails"/> of an ascending sample, in columns that every statistic shares.</summary>
internal sealed class Levels
{
    private AlignedBuffer _p;
    private AlignedBuffer _q;
    private AlignedBuffer _logP;
    private AlignedBuffer _logQ;
    private AlignedBuffer _scores;
    private AlignedBuffer _masses;
    private bool _hasScores;

    public int Count { get; private set; }

    public Span<double> P => _p.First(Count);

    public Span<double> Q => _q.First(Count);

    public Span<double> LogP => _logP.First(Count);

    public Span<double> LogQ => _logQ.First(Count);

    /// <summary>Standard normal quantiles of the levels, made on first use.</summary>
    public ReadOnlySpan<double> NormalScores
    {
        get
        {
            Span<double> scores = _scores.Take(Count);
            if (!_hasScores)
                StandardNormal.Quantiles(this, scores);
            _hasScores = true;
            return scores;
        }
    }

    public Tails this[int i]
    {
        get => new(_p[i], _q[i], _logP[i], _logQ[i]);
        set => (_p[i], _q[i], _logP[i], _logQ[i]) = value;
    }

    /// <summary>Makes room for new levels.</summary>
    public void Reset(int count)
    {
        _p.Take(count);
        _q.Take(count);
        _logP.Take(count);
        _logQ.Take(count);
        Count = count;
        _hasScores = false;
    }

    /// <summary>Takes the normal scores from a caller that has them anyway.</summary>
    public void KeepNormalScores(ReadOnlySpan<double> scores)
    {
        scores.CopyTo(_scores.Take(Count));
        _hasScores = true;
    }

    /// <summary>The Count + 1 probabilities below, between and above the levels. Each is taken in its nearer tail.</summary>
    [MethodImpl(Simd.Hot)]
    public ReadOnlySpan<double> Masses()
    {
        Span<double> masses = _masses.Take(Count + 1);
        ReadOnlySpan<double> p = P;
        ReadOnlySpan<double> q = Q;
        masses[0] = Count == 0 ? 1 : p[0];
        masses[Count] = Count == 0 ? 1 : q[^1];
        for (int i = 0; i < Count - 1; i += Simd.Width)
        {
            Vec from = Simd.Load(p, i);
            Vec lower = Simd.Load(p, i + 1) - from;
            Vec upper = Simd.Load(q, i) - Simd.Load(q, i + 1);
            Vec mass = Vec.ConditionalSelect(Vec.LessThan(from, Simd.All(0.5)), lower, upper);
            Simd.Store(Vec.MaxNative(Vec.Zero, mass), masses[1..Count], i);
        }
        return masses;
    }

    /// <summary>Fills the other columns from <see cref="P"/>, for levels strictly between 0 and 1 whose complement 1 − P is exact enough.</summary>
    [MethodImpl(Simd.Hot)]
    public void CompleteFromLower()
    {
        Span<double> p = P;
        Span<double> q = Q;
        Span<double> logP = LogP;
        Span<double> logQ = LogQ;
        for (int i = 0; i < p.Length; i += Simd.Width)
        {
            Vec lower = Simd.Load(p, i);
            Vec upper = Vec.One - lower;
            Simd.Store(upper, q, i);
            Simd.Store(VectorMath.LogOfNormal(lower), logP, i);
            Simd.Store(VectorMath.LogOfNormal(upper), logQ, i);
        }
    }

    /// <summary>Fills every column from log(P/Q), which the caller has left in <see cref="LogP"/>.</summary>
    [MethodImpl(Simd.Hot)]
    public void CompleteFromLogits()
    {
        Span<double> logits = LogP;
        for (int i = 0; i < logits.Length; i += Simd.Width)
        {
            Vec logit = Simd.Load(logits, i);
            Vec logOdds = -Vec.Abs(logit);
            Vec odds = VectorMath.Exp(logOdds);
            Vec large = Vec.One / (Vec.One + odds);
            Vec logLarge = VectorMath.LogOfNormal(large);
            StoreSides(i, Vec.LessThan(logit, Vec.Zero), odds * large, large, logOdds + logLarge, logLarge);
        }
    }

    /// <summary>Fills every column from the cumulative hazard −log Q, which the caller has left in <see cref="LogQ"/>.</summary>
    [MethodImpl(Simd.Hot)]
    public void CompleteFromHazards()
    {
        Span<double> p = P;
        Span<double> q = Q;
        Span<double> logP = LogP;
        Span<double> logQ = LogQ;
        for (int i = 0; i < p.Length; i += Simd.Width)
        {
            Vec hazard = Vec.MaxNative(Simd.Load(logQ, i), Vec.Zero);
            Vec upper = VectorMath.Exp(-hazard);
            Vec lower = Simd.OneMinusExp(hazard, upper);
            Simd.Store(lower, p, i);
            Simd.Store(upper, q, i);
            Simd.Store(VectorMath.Log(lower), logP, i);
            Simd.Store(-hazard, logQ, i);
        }
    }

    /// <summary>Stores a vector of levels given as their smaller and larger tails; <paramref name="left"/> marks where P is the smaller.</summary>
    [MethodImpl(Simd.Inline)]
    public void StoreSides(int at, Vec left, Vec small, Vec large, Vec logSmall, Vec logLarge)
    {
        Simd.Store(Vec.ConditionalSelect(left, small, large), P, at);
        Simd.Store(Vec.ConditionalSelect(left, large, small), Q, at);
        Simd.Store(Vec.ConditionalSelect(left, logSmall, logLarge), LogP, at);
        Simd.Store(Vec.ConditionalSelect(left, logLarge, logSmall), LogQ, at);
    }
}
