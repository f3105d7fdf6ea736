using GofNotebooks.Experiments.Studies;
using GofNotebooks.Methods;

namespace GofNotebooks;

/// <summary>One of the 80 power studies of Rolke's paper.</summary>
public sealed class CaseStudy
{
    private const int CurvePoints = 25;

    private readonly Declaration _declaration;

    internal CaseStudy(Declaration declaration, bool isDiscrete)
    {
        _declaration = declaration;
        IsDiscrete = isDiscrete;
    }

    /// <summary>Such as "gof/uniform-linear". The continuous and the discrete study share it.</summary>
    public string Id => _declaration.Id;

    /// <summary>Whether the data is binned.</summary>
    public bool IsDiscrete { get; }

    /// <summary>What is tested against what, as the parameter a varies.</summary>
    public string Description => _declaration.Description;

    /// <summary>The value of a at which the paper's power tables were taken.</summary>
    public double TablePoint => IsDiscrete ? _declaration.Table.Discrete : _declaration.Table.Continuous;

    /// <summary>The value of a at which the null hypothesis is true, if it ever is.</summary>
    public double? NullPoint => _declaration.HasNull ? _declaration.From : null;

    /// <summary>The 25 values of a on the study's curve.</summary>
    public IReadOnlyList<double> Grid =>
        Array.ConvertAll(
            Power.Grid(_declaration.From, IsDiscrete ? _declaration.DiscreteTo ?? _declaration.To : _declaration.To, CurvePoints),
            a => _declaration.IsWhole ? Math.Round(a) : a
        );

    /// <summary>The paper's power for each method at <see cref="TablePoint"/>, from 0 to 1.</summary>
    public IReadOnlyDictionary<string, double> PaperPower =>
        PaperFigures.Of(this).ToDictionary(cell => cell.Method, cell => cell.Power);

    /// <summary>The paper's type I error for each method; empty if the null hypothesis is never true.</summary>
    public IReadOnlyDictionary<string, double> PaperTypeIError =>
        PaperFigures.Of(this).Where(cell => cell.Size is not null).ToDictionary(cell => cell.Method, cell => cell.Size!.Value);

    internal string Kind => IsDiscrete ? "discrete" : "continuous";

    internal bool IsTwoSample => Id.StartsWith("twosample/", StringComparison.Ordinal);

    internal Battery Battery => At(TablePoint).Design.Battery;

    /// <summary>The study's experiment at a value of its parameter.</summary>
    public Experiment At(double a) => new(_declaration.At(a, IsDiscrete));

    /// <summary>The id and the kind.</summary>
    public override string ToString() => $"{Id} ({Kind})";
}
