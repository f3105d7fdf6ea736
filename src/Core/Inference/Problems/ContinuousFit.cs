namespace GofNotebooks.Inference;

/// <summary>Raw values against a continuous law, by the parametric bootstrap.</summary>
internal sealed class ContinuousFit(Distribution prototype, MethodPlan plan, ChiSquareRules rules) : FitProblem
{
    private static readonly Tails Quartile = Tails.FromLower(0.25);

    private readonly Distribution _refitted = prototype.Clone();
    private readonly bool _estimates = prototype.FreeCount > 0;
    private readonly FitChiSquare _chiSquare = new(rules, prototype);
    private readonly CustomStatistics _customs = new(plan.Customs);
    private readonly RankTables _tables = new();
    private readonly Levels _levels = new();
    private readonly Law _specified = new(prototype);
    private AlignedBuffer _data;
    private AlignedBuffer _drawn;
    private AlignedBuffer _quantiles;
    private int _size;
    private int _quantileCount;

    public override Distribution Fitted { get; } = prototype.Clone();

    private ReadOnlySpan<double> Data => _data.First(_size);

    public override bool Load(in SampleView x, in SampleView y)
    {
        x.Values.CopyTo(_data.Take(_size = x.Length));
        return _size > 0 && Fitted.Fit(new FitData(Data));
    }

    public override void PrepareToRepeat() => Fitted.PrepareToSample();

    public override void Observe(Row row)
    {
        Fitted.Evaluate(Data, _levels);
        Compute(Data, Fitted, row);
    }

    [MethodImpl(Simd.Hot)]
    public override bool Replicate(int index, RandomStream random, Row row)
    {
        Span<double> x = _drawn.Take(rules.Rate is { } rate ? (int)CountDraws.Poisson(random, rate) : _size);
        if (x.IsEmpty)
            return false;
        if (!_estimates && !Fitted.HasOwnSampler)
        {
            Fitted.DrawWithLevels(random, _levels, x);
            Compute(x, Fitted, row);
            return true;
        }
        Fitted.Draw(random, _levels, x);
        if (_estimates && !(_refitted.CopyParameters(Fitted) && _refitted.Fit(new FitData(x) { IsRefit = true })))
            return false;
        Distribution law = _estimates ? _refitted : Fitted;
        law.Evaluate(x, _levels);
        Compute(x, law, row);
        return true;
    }

    public override Gap LargestGap()
    {
        Fitted.Evaluate(Data, _levels);
        return WeightedEdf.LargestGap(new SampleView(Data), _levels);
    }

    [MethodImpl(Simd.Hot)]
    private void Compute(ReadOnlySpan<double> x, Distribution law, Row row)
    {
        _tables.Prepare(x.Length);
        ContinuousEdf.Compute(_levels, _tables, row);
        if (row.Wanted[Slot.Wassp1])
        {
            row.Set(Slot.Wassp1, ContinuousEdf.Wasserstein(x, PlottingQuantiles(law, x.Length)));
            // In the data's units the statistic grows with the estimated scale, which would make its p-value too large.
            if (_estimates)
                row.Score[Slot.Wassp1] /= law.Quantile(Quartile.Mirror()) - law.Quantile(Quartile);
        }
        _chiSquare.Continuous(x, _levels, law, row);
        if (CustomStatistics.AnyWanted(row))
            _customs.Compute(x, [], [], _estimates ? Law.Snapshot(law) : _specified, row);
    }

    private ReadOnlySpan<double> PlottingQuantiles(Distribution law, int count)
    {
        Span<double> quantiles = _quantiles.Take(count);
        // A specified law's quantiles are kept. They come from the copy that never has a sampling table, so that they are
        // the same to the last bit in every worker.
        if (_estimates || count != _quantileCount)
            (_estimates ? law : _refitted).Quantiles(_tables.Positions, quantiles);
        _quantileCount = count;
        return quantiles;
    }
}
