using GofNotebooks.Methods.Inputs;
using GofNotebooks.Samples;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>The methods that are only for several groups.</summary>
internal static class GroupMethods
{
    public static Method[] All { get; } =
    [
        new("KW")
        {
            Title = "Kruskal–Wallis",
            Source = "Kruskal and Wallis (1952), Journal of the American Statistical Association 47, 583–621",
            Description = "Kruskal–Wallis: how far the groups' mean ranks are apart. Best at shifts.",
            Formulas = [Formula.On<GroupData>(data => data.Omnibus().Shift)],
        },
        new("ChiSq")
        {
            Title = "Pearson's chi-square",
            Aliases = ChiSquare.Names,
            Description = "Pearson's chi-square on the table of groups by category, or by tenths of the pooled values.",
            Kinds = [DataKind.Continuous, DataKind.Discrete, DataKind.Unordered],
            Formulas = [Formula.On<GroupData>(data => data.ChiSquare())],
        },
    ];
}
