using GofNotebooks.Distributions.Fitting;

namespace GofNotebooks.Distributions.Composite;

/// <summary>A law made of another and one more parameter, which comes last.</summary>
internal abstract class WrappingLaw : Distribution, IComposite
{
    /// <summary>Without a value the last parameter is estimated.</summary>
    protected WrappingLaw(string name, Distribution inner, Parameter last, double? value)
        : base(name, [.. inner.Parameters, last])
    {
        if (value is { } given && !last.Allows(given))
            throw new InputException($"{name}: {last.Name} must be {last.Rule}, not {Text.Exact(given)}.");
        if (Array.Exists(inner.Parameters, parameter => parameter.Name == last.Name))
            throw new InputException($"{name}: {inner.Name} has a {last.Name} already.");
        Inner = inner.Clone();
        inner.Theta.CopyTo(Theta, 0);
        inner.Free.CopyTo(Free, 0);
        Theta[^1] = value ?? double.NaN;
        Free[^1] = value is null;
    }

    public override bool IsDiscrete => Inner.IsDiscrete;

    public override bool IsBuiltIn => Inner.IsBuiltIn;

    public override bool IsSmooth => Inner.IsSmooth;

    public override double Spread => Inner.Spread;

    protected Distribution Inner { get; private set; }

    public override Distribution Clone()
    {
        var copy = (WrappingLaw)base.Clone();
        copy.Inner = Inner.Clone();
        return copy;
    }

    public override string Describe(Func<int, string> value) =>
        $"{Name}({Inner.Describe(value)}, {Parameters[^1].Name}={value(Theta.Length - 1)})";

    protected override bool Prepare()
    {
        Theta.AsSpan(..^1).CopyTo(Inner.Theta);
        Inner.FittedTo = FittedTo;
        return Inner.Update();
    }

    /// <summary>Fits the inner law, and takes its estimates.</summary>
    protected bool FitInner(in FitData data)
    {
        if (!Inner.Fit(data) || !Inner.Update())
            return false;
        Inner.Theta.CopyTo(Theta, 0);
        FittedTo = Inner.FittedTo;
        return true;
    }
}
