using GofNotebooks.Methods.BuiltIn;

namespace GofNotebooks.Methods;

/// <summary>The built-in methods, in the order in which results list them. A new one is one file and one line here.</summary>
internal static class BuiltInMethods
{
    public static IReadOnlyList<Method> All { get; } =
    [
        KolmogorovSmirnov.Method,
        Kuiper.Method,
        CramerVonMises.Method,
        AndersonDarling.Method,
        Watson.Method,
        LehmannRosenblatt.Method,
        ZhangA.Method,
        ZhangK.Method,
        ZhangC.Method,
        Wasserstein.Method,
        .. ChiSquare.Variants,
        ShapiroWilk.Method,
        .. GroupMethods.All,
        .. PairedMethods.All,
        .. SurvivalMethods.All,
    ];

    public static IEnumerable<string> Names => All.Select(method => method.Name);
}
