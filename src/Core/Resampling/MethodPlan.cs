using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling.Tables;
using GofNotebooks.Statistics.Omnibus;

namespace GofNotebooks.Resampling;

/// <summary>Which methods a call shows and combines, and the columns that scores take in a table: the omnibus test's first.</summary>
internal sealed class MethodPlan
{
    public const string CombinedName = "Combined";
    public const string OmnibusName = "Omnibus";

    private readonly List<Method> _known;
    private readonly Formula[] _formulas;
    private int[] _excused = [];

    /// <summary><paramref name="unavailable"/> gives the reason why a method cannot be used here, if any.</summary>
    public MethodPlan(Battery battery, SimulationOptions options, Func<Method, string?>? unavailable = null)
    {
        options.Check();
        Battery = battery;
        Unavailable = unavailable ?? (_ => null);
        _known = [.. battery.Methods];
        foreach (Statistic statistic in options.Statistics)
            Admit(statistic);
        Customs = [.. options.Statistics.Select(statistic => statistic.Method)];

        Method[] asked = [.. Resolve(options.Methods ?? ["all"], Term.Methods).Union(Customs)];
        CombinesByDefault = options.Combine is null && (options.Methods?.Any(IsKeyword) ?? true);
        Method[] combined = asked;
        if (options.Combine is not null)
            combined = Resolve(options.Combine, Term.Combine);
        else if (CombinesByDefault)
            combined = [.. Resolve(battery.Recommended, Term.Combine).Union(Customs)];
        Shown = [.. asked.Union(combined)];
        Combined = [.. combined.Where(method => Unavailable(method) is null)];

        Method[] usable = [.. Shown.Where(method => Unavailable(method) is null)];
        Replicated = [.. usable.Where(method => !HasOwnPValue(method)).Union(Combined)];
        Observed = [.. Replicated.Union(usable)];
        _formulas = Array.ConvertAll(Observed, method => method.FormulaFor(battery.Data)!);

        // A caller's statistic that has the omnibus test's name keeps it.
        if (!Array.Exists(Customs, method => method.Name == OmnibusName))
            Omnibus = battery.Omnibus;
        bool hasChosen =
            options.Combine is not null || Customs.Length > 0 || options.Methods?.All(name => Same(name, "all")) == false;
        Verdict = hasChosen || Omnibus.Length == 0 ? VerdictSource.Combined : VerdictSource.Omnibus;
    }

    public Battery Battery { get; }

    /// <summary>The omnibus test's components; none where it is not run.</summary>
    public OmnibusComponent[] Omnibus { get; private set; } = [];

    public VerdictSource Verdict { get; }

    public int ReplicatedWidth => Omnibus.Length + Replicated.Length;

    public int ObservedWidth => Omnibus.Length + Observed.Length;

    /// <summary>The caller's own statistics.</summary>
    public Method[] Customs { get; }

    public Func<Method, string?> Unavailable { get; }

    public Method[] Shown { get; }

    public Method[] Combined { get; }

    public bool CombinesByDefault { get; }

    /// <summary>The methods that each replicate needs: one with its own p-value only if it is combined.</summary>
    public Method[] Replicated { get; }

    /// <summary>The methods that the data needs. They begin with the replicated ones, so a method has one column in both tables.</summary>
    public Method[] Observed { get; }

    /// <summary>The plan of the omnibus test alone.</summary>
    public static MethodPlan OfOmnibus(Battery battery, SimulationOptions options) =>
        new(battery, options with { Methods = null, Combine = null, Statistics = [] }, _ => "only the omnibus test is run");

    public MethodPlan WithoutOmnibus()
    {
        var copy = (MethodPlan)MemberwiseClone();
        copy.Omnibus = [];
        return copy;
    }

    /// <summary>The statistics of the data itself, in the order of <see cref="Observed"/>.</summary>
    public Measure[] Report(TestData data) => Array.ConvertAll(_formulas, data.Report);

    /// <summary>The omnibus test's knots, from rows under the null hypothesis.</summary>
    public Evidence FitEvidence(ScoreTable nulls) =>
        Evidence.Fit(nulls, Omnibus.Select(part => new EvidenceColumn(part.Weight, part.IsSigned, part.LeastScale)));

    public int ColumnOf(Method method) => Omnibus.Length + Array.IndexOf(Observed, method);

    /// <summary>Stops scoring an <see cref="Observed"/> method that is undefined on the data, so it fails no replicate.</summary>
    public void Excuse(int method) => _excused = [.. _excused, method];

    /// <summary>Fills a row of either width with a data set's scores.</summary>
    [MethodImpl(Simd.Hot)]
    public void Score(TestData data, Span<double> row)
    {
        if (Omnibus.Length > 0)
        {
            OmnibusValues values = data.Omnibus();
            for (int column = 0; column < Omnibus.Length; column++)
                row[column] = Omnibus[column].Score(values);
        }
        Span<double> scores = row[Omnibus.Length..];
        for (int i = 0; i < scores.Length; i++)
            scores[i] = _excused.Length > 0 && _excused.Contains(i) ? 0 : _formulas[i].Of(data).Score;
    }

    public bool HasOwnPValue(Method method) => method.OwnPValue != PValueSource.None && !Battery.SimulatesAll;

    private static bool IsKeyword(string name) => Same(name, "all") || Same(name, "recommended");

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private void Admit(Statistic statistic)
    {
        string name = statistic.Name;
        if (!Battery.Accepts(statistic))
            throw new InputException($"The statistic '{name}' is for {statistic.Purpose}, but this is {Battery.Description}.");
        if (IsKeyword(name) || Same(name, CombinedName) || _known.Exists(method => Same(method.Name, name)))
            throw new InputException($"The name '{name}' is taken by another method. Give your statistic a name of its own.");
        _known.Add(statistic.Method);
    }

    private Method[] Resolve(IEnumerable<string> names, Term option)
    {
        Method Find(string name) =>
            _known.Find(method => Same(method.Name, name))
            ?? _known.Find(method => method.IsCalled(name))
            ?? throw Spelling.Unknown(
                "method",
                name,
                _known.Select(method => method.Name),
                $" in {option}, for {Battery.Description}"
            );

        IEnumerable<Method> Expand(string name)
        {
            if (Same(name, "all"))
                return _known.Where(method => !method.IsOptional);
            return Same(name, "recommended") ? Battery.Recommended.Select(Find) : [Find(name)];
        }

        Method[] methods = [.. names.SelectMany(Expand).Distinct()];
        return methods.Length > 0 ? methods : throw new InputException($"{option} names no method.");
    }
}
