using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>Given probabilities on the whole numbers from <c>first</c>. Its parameters' names may be the categories' labels.</summary>
internal sealed class CategoricalLaw(string[] names, bool isLabelled, double first = 1)
    : DiscreteLaw("categorical", [.. names.Select(name => new Parameter(name, 0, 1))]),
        ICategories
{
    private double[] _below = [];
    private double[] _above = [];

    public bool IsLabelled => isLabelled;

    public override double Lower => first;

    public override double Upper => first + Theta.Length - 1;

    public override double Centre => (Lower + Upper) / 2;

    public static CategoricalLaw Create(IReadOnlyList<double> weights, string[]? labels = null, double first = 1)
    {
        Limits.Check(weights.Count, 2, Limits.Classes, "The number of categorical probabilities");
        if (weights.Any(w => !(w >= 0) || double.IsInfinity(w)))
            throw new InputException(
                "categorical: every probability must be a finite number of at least 0; none can be estimated."
            );
        // Probabilities typed to two or three decimals miss 1 slightly; whole numbers are a ratio such as 9:3:3:1.
        double total = weights.Sum();
        if (total == 0 || (Math.Abs(total - 1) > 0.0101 && !weights.All(double.IsInteger)))
            throw new InputException(
                $"categorical: the probabilities sum to {Text.Number(total)}, not 1. Whole numbers may give a ratio."
            );
        var law = new CategoricalLaw(labels ?? [.. weights.Select((_, i) => $"p{i + 1}")], labels is not null, first);
        for (int i = 0; i < weights.Count; i++)
            law.Theta[i] = weights[i] / total;
        law.Update();
        return law;
    }

    /// <summary>From weights with any total.</summary>
    public static CategoricalLaw Proportional(double[] weights, string[]? labels = null)
    {
        double total = weights.Sum();
        return Create(total > 0 ? Array.ConvertAll(weights, weight => weight / total) : weights, labels);
    }

    protected override bool Prepare()
    {
        _below = new double[Theta.Length];
        _above = new double[Theta.Length];
        _below[0] = Theta[0];
        for (int i = 1; i < Theta.Length; i++)
            _below[i] = _below[i - 1] + Theta[i];
        for (int i = Theta.Length - 2; i >= 0; i--)
            _above[i] = _above[i + 1] + Theta[i + 1];
        return true;
    }

    protected override double LogMass(double k) => Math.Log(Theta[(int)(k - first)]);

    protected override Tails TailsInside(double x) => Tails.FromBoth(_below[(int)(x - first)], _above[(int)(x - first)]);
}
