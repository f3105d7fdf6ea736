using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Composite;

/// <summary>A weighted sum of laws. Its parameters are all weights but the last, then each component's in turn.</summary>
internal sealed class MixtureLaw
    : Distribution, IHasParts, IEstimable, IManyPeaks, IHasLimit, IMovableSupport, IParameterUnits
{
    // A part within this factor of its least width was stopped by it.
    private const double AtBound = 1.05;

    // A part with less than this share of itself in view is not estimated at all.
    private const double Unseen = 1e-3;

    private readonly int[] _offsets;
    private Distribution[] _parts;
    private double[] _weights;
    private double[] _logWeights;
    private bool _hasLikelierSpike;
    private bool?[] _canNarrow;
    private double[] _partLogs = [];
    private Levels _partLevels = new();

    /// <summary>With no weights given they are estimated.</summary>
    public MixtureLaw(Distribution[] parts, double[]? weights)
        : base("mixture", ParametersOf(parts))
    {
        _parts = [.. parts.Select(part => part.Clone())];
        _weights = new double[parts.Length];
        _logWeights = new double[parts.Length];
        _canNarrow = new bool?[parts.Length];
        _offsets = new int[parts.Length];
        int offset = parts.Length - 1;
        for (int c = 0; c < parts.Length; c++)
        {
            if (c < parts.Length - 1)
            {
                Theta[c] = weights?[c] ?? 1.0 / parts.Length;
                Free[c] = weights is null;
            }
            _offsets[c] = offset;
            parts[c].Theta.CopyTo(Theta, offset);
            parts[c].Free.CopyTo(Free, offset);
            offset += parts[c].Theta.Length;
        }
    }

    public override bool IsDiscrete => _parts[0].IsDiscrete;

    public override double Lower => Least(static part => part.Lower);

    public override double Upper => Most(static part => part.Upper);

    public (double Lower, double Upper) Reach => (Least(static part => part.Reach.Lower), Most(static part => part.Reach.Upper));

    public override bool IsBuiltIn => _parts.All(part => part.IsBuiltIn);

    public override bool IsSmooth => false;

    public double LeastWeight => _weights.Min();

    public override double Centre => _parts[0].Centre;

    public override double Spread => Most(static part => part.Spread);

    private bool AreFreeNormals =>
        FreeCount == Theta.Length && Array.TrueForAll(_parts, part => part is INormal { IsOfLogs: false });

    // A part is held up by the bound on spikes, or holds no value at all.
    private bool IsDegenerate => HasPartWithin(AtBound) || (!IsDiscrete && Free[0] && LeastWeight * FittedTo.Size < Unseen);

    public double UnitOf(int parameter)
    {
        int c = _parts.Length - 1;
        while (c > 0 && _offsets[c] > parameter)
            c--;
        return parameter < _offsets[0] ? 1 : _parts[c].UnitOf(parameter - _offsets[c]);
    }

    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        levels.Reset(x.Length);
        Span<double> p = levels.P;
        Span<double> q = levels.Q;
        p.Clear();
        q.Clear();
        for (int c = 0; c < _parts.Length; c++)
        {
            _parts[c].Evaluate(x, _partLevels);
            Vec weight = Simd.All(Math.Max(0, Weight(c)));
            for (int i = 0; i < x.Length; i += Simd.Width)
            {
                Simd.Store(Simd.Fma(weight, Simd.Load(_partLevels.P, i), Simd.Load(p, i)), p, i);
                Simd.Store(Simd.Fma(weight, Simd.Load(_partLevels.Q, i), Simd.Load(q, i)), q, i);
            }
        }
        Simd.Map(p, levels.LogP, new LogOf(0, 1));
        Simd.Map(q, levels.LogQ, new LogOf(0, 1));
        // Tails that underflow are summed in logs instead.
        for (int i = 0; i < x.Length && p[i] < 1e-290; i++)
            levels[i] = At(x[i]);
        for (int i = x.Length - 1; i >= 0 && q[i] < 1e-290; i--)
            levels[i] = At(x[i]);
    }

    [MethodImpl(Simd.Hot)]
    public override void LogDensities(ReadOnlySpan<double> x, Span<double> result)
    {
        Span<double> part = Buffers.Take(ref _partLogs, x.Length);
        result.Fill(double.MinValue);
        for (int c = 0; c < _parts.Length; c++)
        {
            _parts[c].LogDensities(x, part);
            for (int i = 0; i < x.Length; i += Simd.Width)
            {
                Vec sum = Simd.Load(result, i);
                Vec term = Simd.Load(part, i) + Simd.All(_logWeights[c]);
                Vec larger = Vec.MaxNative(sum, term);
                Simd.Store(c == 0 ? larger : larger + VectorMath.Log(Vec.One + VectorMath.Exp(-Vec.Abs(sum - term))), result, i);
            }
        }
    }

    public override Distribution Clone()
    {
        var copy = (MixtureLaw)base.Clone();
        copy._parts = [.. _parts.Select(part => part.Clone())];
        copy._weights = [.. _weights];
        copy._logWeights = [.. _logWeights];
        copy._canNarrow = [.. _canNarrow];
        copy._partLogs = [];
        copy._partLevels = new();
        return copy;
    }

    public override string Describe(Func<int, string> value)
    {
        // The last weight is written as what the others, as written, leave.
        double Written(int c) => double.Parse(value(c), System.Globalization.CultureInfo.InvariantCulture);
        string last = value(0) == "?" ? "?" : Text.Number(1 - Enumerable.Range(0, _parts.Length - 1).Sum(Written), 12);
        IEnumerable<string> parts = _parts.Select(
            (part, c) => $"{(c < _parts.Length - 1 ? value(c) : last)}: {part.Describe(i => value(_offsets[c] + i))}"
        );
        return $"mixture({string.Join(", ", parts)})";
    }

    // The likelihood has several maxima. The data's fit is the best from several starts; a refit climbs from the law
    // that generated the replicate.
    public bool Estimate(in FitData data)
    {
        if (!data.IsRefit)
            return Search(new Unlikelihood(data), data, new BestPeak(Theta.Length));
        Span<double> start = stackalloc double[Theta.Length];
        Theta.CopyTo(start);
        if (AreFreeNormals && data.Weights.IsEmpty && NormalMixtureNewton.Climb(Theta, data) && Update())
            return true;
        start.CopyTo(Theta);
        return Climb(new Unlikelihood(data));
    }

    public bool Explore(ILoss loss, Observations seen, in FitData standIns)
    {
        var best = new BestPeak(Theta.Length);
        if (Climb(loss))
            best.Offer(Theta, loss.Of(this), IsDegenerate, 0);
        return Search(loss, standIns, best);
    }

    public string? Limit(ReadOnlySpan<bool> estimated)
    {
        if (FittedTo.Size > 0 && Array.Exists(_parts, part => part.FreeCount > 0 && FittedTo.VisibleShare(part) < Unseen))
            return "a part lies beyond every value that was seen, so the data tells its weight but not its parameters";
        if (HasPartWithin(AtBound))
            return "a part is as narrow as its share of the data allows, or it would be a spike. Fewer parts may fit as well";
        return _hasLikelierSpike ? "the likelihood is higher with a spike on a few values, which was not taken for a part" : null;
    }

    protected override bool Prepare()
    {
        for (int c = 0; c < _parts.Length; c++)
        {
            Theta.AsSpan(_offsets[c], _parts[c].Theta.Length).CopyTo(_parts[c].Theta);
            _weights[c] = Math.Max(0, Weight(c));
            _logWeights[c] = Math.Log(_weights[c]);
            if (Weight(c) < -1e-12 || !_parts[c].Update())
                return false;
        }
        return FreeCount == 0 || !HasPartWithin(1);
    }

    protected override double LogDensityInside(double x)
    {
        double sum = double.NegativeInfinity;
        for (int c = 0; c < _parts.Length; c++)
            sum = double.IsFinite(_logWeights[c]) ? Special.LogAdd(sum, _logWeights[c] + _parts[c].LogDensity(x)) : sum;
        return sum;
    }

    [MethodImpl(Simd.Hot)]
    protected override Tails TailsInside(double x)
    {
        double p = 0;
        double q = 0;
        for (int c = 0; c < _parts.Length; c++)
        {
            Tails part = _parts[c].At(x);
            p += _weights[c] * part.P;
            q += _weights[c] * part.Q;
        }
        return Math.Min(p, q) > 1e-290 ? Tails.FromBoth(p, q) : TailsInLogs(x);
    }

    private Tails TailsInLogs(double x)
    {
        double logP = double.NegativeInfinity;
        double logQ = logP;
        for (int c = 0; c < _parts.Length; c++)
        {
            Tails part = _parts[c].At(x);
            logP = Special.LogAdd(logP, _logWeights[c] + part.LogP);
            logQ = Special.LogAdd(logQ, _logWeights[c] + part.LogQ);
        }
        return Tails.FromLogs(logP, logQ);
    }

    protected override double QuantileInside(Tails level) =>
        IsDiscrete ? QuantileSearch.Discrete(this, level) : base.QuantileInside(level);

    private static Parameter[] ParametersOf(Distribution[] parts) =>
        [
            .. Enumerable.Range(1, parts.Length - 1).Select(c => new Parameter($"weight{c}", 0, 1)),
            .. parts.SelectMany((part, c) => part.Parameters.Select(parameter => OfPart(parameter, c + 1))),
        ];

    // A part's scale is not the mixture's.
    private static Parameter OfPart(Parameter parameter, int number) =>
        parameter with
        {
            Name = $"{parameter.Name}{(char.IsDigit(parameter.Name[^1]) ? "_" : "")}{number}",
            IsScale = false,
        };

    private bool Search<TLoss>(TLoss loss, in FitData data, BestPeak best)
        where TLoss : ILoss, allows ref struct
    {
        foreach (bool reversed in (ReadOnlySpan<bool>)[false, true])
        {
            foreach (double skew in (ReadOnlySpan<double>)[1, 0.25, 3, 0])
            {
                // A later start must do clearly better, so that like components stay in ascending order.
                if (Start(data, skew, reversed) && Climb(loss))
                    best.Offer(Theta, loss.Of(this), IsDegenerate, RecordedFit.ClearGain);
            }
        }
        foreach (double[] start in MixtureStarts.Of(_parts, data, Free[0] ? [] : [.. _logWeights.Select((_, c) => Weight(c))]))
        {
            start.CopyTo(Theta, 0);
            if (Climb(loss) && IsSubstantial(data))
                best.Offer(Theta, loss.Of(this), IsDegenerate, 1e-6);
        }
        best.Theta.CopyTo(Theta, 0);
        _hasLikelierSpike = best.LeastOffered < best.Loss - 1 / data.Size;
        return double.IsFinite(best.Loss) && Update();
    }

    // With no more distinct values than parts, all the parts collapse together, and there is no estimate.
    private bool Climb<TLoss>(TLoss loss)
        where TLoss : ILoss, allows ref struct =>
        ParameterSearch.Minimise(this, loss)
        && (IsDiscrete || Most(static part => part.InterquartileRange) >= 5e-7 * FittedTo.Width);

    private double ShareSeen(int c) => _weights[c] * FittedTo.VisibleShare(_parts[c]);

    // Whether a part is narrower than this multiple of its least width.
    private bool HasPartWithin(double factor)
    {
        if (IsDiscrete || FittedTo.Size == 0)
            return false;
        Span<double> widths = stackalloc double[_parts.Length];
        for (int c = 0; c < _parts.Length; c++)
            widths[c] = _parts[c].InterquartileRange;
        double widest = Simd.Max(widths);
        for (int c = 0; c < _parts.Length; c++)
        {
            bool isNarrow = widths[c] < factor * SpikeBound.LeastWidth(ShareSeen(c), widest, FittedTo);
            if (isNarrow && (_canNarrow[c] ??= SpikeBound.CanNarrow(_parts[c])))
                return true;
        }
        return false;
    }

    // A search from many starts is bound to find a spike on a few values that happen to lie close. It is no component.
    private bool IsSubstantial(in FitData data)
    {
        for (int c = 0; c < _parts.Length; c++)
        {
            if (MixtureStarts.IsSpike(_parts[c], Weight(c), data))
                return false;
        }
        return true;
    }

    // Fits each component to one stretch of the sorted data. A skew of 0 nests the stretches about the median instead.
    private bool Start(in FitData data, double skew, bool reversed)
    {
        int k = _parts.Length;
        for (int c = 0; c < k; c++)
        {
            double place = reversed ? k - 1 - c : c;
            (double from, double to) =
                skew == 0
                    ? (0.5 - (place + 1) / (2 * k), 0.5 + (place + 1) / (2 * k))
                    : (Math.Pow(place / k, skew), Math.Pow((place + 1) / k, skew));
            if (!_parts[c].Fit(data.Slice(data.IndexAt(from), data.IndexAt(to) + 1)) && !_parts[c].Fit(data))
                return false;
            _parts[c].Theta.CopyTo(Theta, _offsets[c]);
            if (c < k - 1)
                this.Offer(c, skew == 0 ? 1.0 / k : to - from);
        }
        return true;
    }

    private double Weight(int c) => c < _parts.Length - 1 ? Theta[c] : 1 - Simd.Sum(Theta.AsSpan(0, c), [], new Affine(0, 1));

    // Loops, since these run in every replicate and must not allocate.
    private double Least(Func<Distribution, double> measure)
    {
        double least = double.PositiveInfinity;
        foreach (Distribution part in _parts)
            least = Math.Min(least, measure(part));
        return least;
    }

    private double Most(Func<Distribution, double> measure)
    {
        double most = double.NegativeInfinity;
        foreach (Distribution part in _parts)
            most = Math.Max(most, measure(part));
        return most;
    }
}
