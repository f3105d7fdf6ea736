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
            Description = "Kruskal–Wallis: how far the groups' mean ranks are apart. Best at shifts.",
            Formulas = [Formula.On<GroupData>(data => data.Omnibus().Shift)],
        },
        new("ChiSq")
        {
            Description = "Pearson's chi-square on the table of groups by category, or by tenths of the pooled values.",
            Kinds = [DataKind.Continuous, DataKind.Discrete, DataKind.Unordered],
            Formulas = [Formula.On<GroupData>(data => data.ChiSquare())],
        },
    ];
}
