using GofNotebooks.Samples;

namespace GofNotebooks.Inference.Methods;

/// <summary>How the data is arranged, beyond being one sample or two.</summary>
internal enum Arrangement
{
    Plain,
    Censored,
    Groups,
    Paired,
}

/// <summary>One kind of problem, and the built-in methods that suit it.</summary>
internal sealed record MethodFamily(bool IsTwoSample, DataKind Kind, bool IsWeighted = false)
{
    /// <summary>The four problems of the paper.</summary>
    public static MethodFamily[] Principal =>
        [
            new(false, DataKind.Continuous),
            new(false, DataKind.Discrete),
            new(true, DataKind.Continuous),
            new(true, DataKind.Discrete),
        ];

    public Arrangement Arrangement { get; init; }

    public string Description
    {
        get
        {
            if (Arrangement != Arrangement.Plain)
                return Arrangement switch
                {
                    Arrangement.Censored => "goodness of fit on censored data",
                    Arrangement.Groups => "several groups",
                    _ => "paired samples",
                };
            string question = IsTwoSample ? "two samples of" : "goodness of fit on";
            string data = Kind switch
            {
                DataKind.Continuous => "continuous data",
                DataKind.Discrete => "discrete or binned data",
                _ => "labelled categories",
            };
            return IsWeighted ? $"{question} weighted {data}" : $"{question} {data}";
        }
    }

    public IEnumerable<Method> Methods => BuiltInMethods.All.Where(method => method.Suits(this));

    /// <summary>The methods behind the combined p-value by default. For the principal problems they are the paper's choice.</summary>
    public string[] Recommended =>
        this switch
        {
            { Arrangement: not Arrangement.Plain } => [.. Methods.Select(method => method.Name)],
            { IsTwoSample: false, Kind: DataKind.Unordered } => ["l-P"],
            { IsTwoSample: false, IsWeighted: true } => ["Kuiper", "AD"],
            { IsTwoSample: false, Kind: DataKind.Continuous } => ["Watson", "ZC", "AD", "ES-s-P"],
            { IsTwoSample: false } => ["Watson", "AD", "s-P"],
            { Kind: DataKind.Unordered } => ["l"],
            { Kind: DataKind.Continuous, IsWeighted: true } => ["Kuiper", "AD", "ES-s"],
            { IsWeighted: true } => ["Kuiper", "AD", "s"],
            { Kind: DataKind.Continuous } => ["Kuiper", "ZA", "ZK", "Wassp1", "ES-s"],
            _ => ["Kuiper", "AD", "ZA", "s"],
        };

    public bool Accepts(Statistic statistic) => statistic.Method.Suits(this);
}
