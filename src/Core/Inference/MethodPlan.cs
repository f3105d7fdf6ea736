namespace GofNotebooks.Inference;

/// <summary>Which methods a call shows and combines, and so which statistics its rows need.</summary>
internal sealed class MethodPlan
{
    public const string CombinedName = "Combined";

    private readonly List<Method> _known;

    /// <summary>
    /// <paramref name="unavailable"/> gives the reason why a method cannot be used here, if any. With
    /// <paramref name="simulateAll"/> even chi-square p-values are simulated.
    /// </summary>
    public MethodPlan(
        MethodFamily family,
        SimulationOptions options,
        Func<Method, string?>? unavailable = null,
        bool simulateAll = false
    )
    {
        options.Check();
        Family = family;
        Customs = [.. options.Statistics];
        Unavailable = unavailable ?? (_ => null);
        _known = family.Methods().ConvertAll(method => simulateAll ? method with { HasOwnPValue = false } : method);
        foreach ((int i, Statistic custom) in Customs.Index())
        {
            if (!family.Accepts(custom))
            {
                var meant = new MethodFamily(custom.IsTwoSample, custom.IsDiscrete ? DataKind.Discrete : DataKind.Continuous);
                throw new InputException(
                    $"The statistic '{custom.Name}' is for {meant.Description}, but this is {family.Description}."
                );
            }
            if (
                _known
                    .Select(m => m.Name)
                    .Concat([CombinedName, "all", "recommended"])
                    .Contains(custom.Name, StringComparer.OrdinalIgnoreCase)
            )
                throw new InputException(
                    $"The name '{custom.Name}' is taken by another method. Give your statistic a name of its own."
                );
            _known.Add(new Method(custom.Name, Slot.FirstCustom + i, custom.SuppliesPValue));
        }

        Method[] own = _known[^Customs.Length..].ToArray();
        Method[] asked = [.. Resolve(options.Methods ?? ["all"], "--methods").Union(own)];
        CombinesByDefault = options.Combine is null && (options.Methods?.Any(IsKeyword) ?? true);
        Method[] combined =
            options.Combine is not null ? Resolve(options.Combine, "--combine")
            : CombinesByDefault ? [.. Resolve(["recommended"], "--combine").Union(own)]
            : asked;
        Shown = [.. asked.Union(combined)];
        Combined = [.. combined.Where(method => Unavailable(method) is null)];

        Observed = Mask(Shown.Where(method => Unavailable(method) is null));
        Replicated = Mask(Shown.Where(method => Unavailable(method) is null && !method.HasOwnPValue).Union(Combined));
    }

    public MethodFamily Family { get; }

    public Statistic[] Customs { get; }

    public Func<Method, string?> Unavailable { get; }

    public Method[] Shown { get; }

    public Method[] Combined { get; }

    public bool CombinesByDefault { get; }

    /// <summary>The slots needed for the data.</summary>
    public bool[] Observed { get; }

    /// <summary>The slots needed in each replicate: a method with its own p-value only if it is combined.</summary>
    public bool[] Replicated { get; }

    private static bool IsKeyword(string name) => Same(name, "all") || Same(name, "recommended");

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private bool[] Mask(IEnumerable<Method> methods)
    {
        var mask = new bool[Slot.FirstCustom + Customs.Length];
        foreach (Method method in methods)
            mask[method.Slot] = true;
        return mask;
    }

    private Method[] Resolve(IEnumerable<string> names, string option)
    {
        Method Find(string name) =>
            _known.Find(method => Same(method.Name, name) || (method.Name == "Watson" && Same(name, "Wilson")))
            ?? throw Spelling.Unknown(
                "method",
                name,
                _known.Select(method => method.Name),
                $" in {option}, for {Family.Description}"
            );

        Method[] methods =
        [
            .. names
                .SelectMany(name =>
                    Same(name, "all") ? _known : (Same(name, "recommended") ? Family.Recommended : [name]).Select(Find)
                )
                .Distinct(),
        ];
        return methods.Length > 0 ? methods : throw new InputException($"{option} names no method.");
    }
}
