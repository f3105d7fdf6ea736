namespace GofNotebooks.Inference;

/// <summary>Counts against a discrete law, or a histogram against any law. The cost depends on the classes, not on n.</summary>
internal sealed class CountsFit(
    Distribution prototype,
    Bins? bins,
    MethodPlan plan,
    ChiSquareRules rules,
    bool fromMidpoints = false
) : FitProblem
{
    private readonly ClassFitter _data = new(prototype, bins, fromMidpoints);
    private readonly ClassFitter _refit = new(prototype, bins, fromMidpoints);
    private readonly FitChiSquare _chiSquare = new(rules, prototype);
    private readonly CustomStatistics _customs = new(plan.Customs);
    private double[] _drawn = [];
    private double _size;

    public override Distribution Fitted => _data.Law;

    public override ClassTable Classes => _data.Table;

    public override bool Load(in SampleView x, in SampleView y)
    {
        _size = x.Size;
        return _data.Fit(x);
    }

    public override void Observe(Row row)
    {
        Compute(_data.Masses, _size, _data, row);
        if (DiscreteEdf.FindImpossible(_data.Masses, Classes, Fitted) < 0)
            return;
        row.Set(Slot.AD, double.PositiveInfinity);
        // Merging would hide the class, and unordered categories have no other method to notice it.
        for (int slot = Slot.FirstChiSquare; plan.Family.Kind == DataKind.Unordered && slot < Slot.FirstCustom; slot++)
            row.SetChiSquare(slot, double.PositiveInfinity, Math.Max(1, row.Df[slot]));
    }

    [MethodImpl(Simd.Hot)]
    public override bool Replicate(int index, RandomStream random, Row row)
    {
        double size = rules.Rate is { } rate ? CountDraws.Poisson(random, rate) : _size;
        Span<double> counts = Buffers.Take(ref _drawn, Classes.Count);
        Classes.Draw(random, size, counts);
        bool estimates = Fitted.FreeCount > 0;
        if (size == 0 || (estimates && !_refit.Fit(new SampleView(Classes.Values, counts), Fitted)))
            return false;
        Compute(estimates ? _refit.Masses : counts, size, estimates ? _refit : _data, row);
        return true;
    }

    public override Gap LargestGap() => DiscreteEdf.LargestGap(_data.Masses, Classes);

    [MethodImpl(Simd.Hot)]
    private void Compute(ReadOnlySpan<double> counts, double size, ClassFitter fit, Row row)
    {
        DiscreteEdf.Compute(counts, size, size, fit.Table, row);
        _chiSquare.Counted(counts, size, fit.Table, fit.Law, plan.Family.Kind == DataKind.Unordered, row);
        if (CustomStatistics.AnyWanted(row))
            _customs.Compute(fit.Table.Values, counts, fit.Table.P, null, row);
    }
}
