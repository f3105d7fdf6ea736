using GofNotebooks.Experiments;
using GofNotebooks.Experiments.Studies;
using GofNotebooks.Methods;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks;

/// <summary>Where on their curves case studies are run.</summary>
public enum StudyPoints
{
    /// <summary>All 25 points.</summary>
    Curve,

    /// <summary>The point of the paper's power tables.</summary>
    Table,

    /// <summary>Where the null hypothesis is true, for type I errors. Studies with no such point are left out.</summary>
    Null,
}

/// <summary>The power studies of W. Rolke, "Simulation Studies for Goodness-of-Fit and Two-Sample Methods for Univariate Data".</summary>
public static class CaseStudies
{
    /// <summary>All 80, in the paper's order.</summary>
    public static IReadOnlyList<CaseStudy> All { get; } =
    [
        .. from declarations in new[] { FitStudies.All, TwoSampleStudies.All }
        from discrete in (bool[])[false, true]
        from declaration in declarations
        select new CaseStudy(declaration, discrete),
    ];

    internal static IEnumerable<string> Ids => ["all", "gof", "twosample", .. All.Select(study => study.Id).Distinct()];

    /// <summary>The studies with an id, or the group "all", "gof" or "twosample"; of both kinds unless one is asked for.</summary>
    /// <exception cref="InputException">There is no such study.</exception>
    public static IReadOnlyList<CaseStudy> Select(string id, bool? discrete = null)
    {
        string asked = id.ToLowerInvariant();
        CaseStudy[] chosen =
        [
            .. All.Where(study =>
                (asked == "all" || study.Id == asked || study.Id.Split('/')[0] == asked)
                && study.IsDiscrete == (discrete ?? study.IsDiscrete)
            ),
        ];
        if (chosen.Length > 0)
            return chosen;
        string[] meant = [.. Ids.Where(known => known.EndsWith("/" + asked, StringComparison.Ordinal))];
        throw meant.Length > 0
            ? new InputException($"Unknown study '{id}'. Did you mean {string.Join(" or ", meant)}?")
            : Spelling.Unknown("study", id, Ids);
    }

    /// <summary>Runs studies. Methods and statistics of the options are used in each study that they suit.</summary>
    /// <exception cref="InputException">The options cannot be used.</exception>
    public static StudyResults Run(
        IEnumerable<CaseStudy> studies,
        StudyPoints at = StudyPoints.Curve,
        PowerOptions? options = null
    )
    {
        options ??= new();
        CaseStudy[] asked = [.. studies];
        CaseStudy[] chosen = [.. asked.Where(study => at != StudyPoints.Null || study.NullPoint is not null)];
        if (chosen.Length == 0)
            throw new InputException(
                asked.Length == 0
                    ? "No study was chosen."
                    : $"The null hypothesis is never true in {asked[0].Id}, so it has no type I error."
            );
        Battery[] batteries = [.. chosen.Select(study => study.Battery).Distinct()];
        PowerOptions[] narrowed = Array.ConvertAll(chosen, study => Narrow(options, study.Battery, batteries));

        RunControl control = options.Start();
        List<StudyResult> results = [];
        for (int i = 0; i < chosen.Length && (i == 0 || !control.ShouldStop); i++)
        {
            CaseStudy study = chosen[i];
            double[] values = at switch
            {
                StudyPoints.Table => [study.TablePoint],
                StudyPoints.Null => [study.NullPoint!.Value],
                _ => [.. study.Grid],
            };
            control.Stage = RunControl.Part((0, 1), i, chosen.Length);
            var engine = new PowerEngine(narrowed[i], control) { Stream = StreamOf(study) };
            if (engine.Curve(study.At, values, "a", study.Description) is { } curve)
                results.Add(new StudyResult(study, curve));
        }
        control.ThrowIfCancelled();
        if (results.Count == 0)
            throw new NothingDeliveredException();

        List<string> notes = [];
        if (results.Count < chosen.Length)
            notes.Add($"{control.StopReason} after {results.Count} of {chosen.Length} studies.");
        if (chosen.Length < asked.Length)
            notes.Add(
                $"Left out, since the null hypothesis is never true in them: {Text.List(asked.Except(chosen).Select(study => study.Id).Distinct())}."
            );
        notes.AddRange(
            results
                .SelectMany(result => result.Curve.Notes.Select(note => (result.Study, Note: note)))
                .GroupBy(pair => pair.Note)
                .Select(group => group.Count() > 1 ? group.Key : $"{group.First().Study}: {group.Key}")
        );
        return new StudyResults(
            results,
            at,
            results.Count < chosen.Length || results.Exists(result => result.Curve.IsPartial),
            notes
        );
    }

    /// <summary>Ranks statistics of your own against the built-in methods, at the table point of every study that they suit.</summary>
    /// <exception cref="InputException">The options cannot be used.</exception>
    public static MethodRanking Rank(IEnumerable<Statistic> statistics, PowerOptions? options = null)
    {
        Statistic[] own = [.. statistics];
        return Run(
                All.Where(study => own.Any(study.Battery.Accepts)),
                StudyPoints.Table,
                (options ?? new()) with
                {
                    Statistics = own,
                }
            )
            .Rank();
    }

    /// <summary>The distribution of the smallest p-value of each set of methods, for n uniform values. The default sets are the paper's.</summary>
    /// <exception cref="InputException">A method is unknown, or the options cannot be used.</exception>
    public static SmallestPValues SmallestPValue(
        IEnumerable<IReadOnlyList<string>>? sets = null,
        int n = 250,
        PowerOptions? options = null
    ) =>
        SmallestPValues.Run(
            [
                .. sets
                    ??
                    [
                        ["Watson", "AD", "ZC", "ES-s-P"],
                        ["KS", "Kuiper", "AD", "CvM"],
                    ],
            ],
            n,
            options ?? new()
        );

    /// <summary>Chi-square's power at each study's table point with 2 to 20 classes, or 2 to 40 for two samples.</summary>
    /// <exception cref="InputException">The options cannot be used.</exception>
    public static ClassCountResults ClassCounts(IEnumerable<CaseStudy> studies, PowerOptions? options = null) =>
        ClassCountResults.Run([.. studies], options ?? new());

    /// <summary>Each study has its own random streams, the same whichever others are run with it.</summary>
    internal static long StreamOf(CaseStudy study) => 1 + All.Index().First(entry => entry.Item == study).Index;

    // Drops the statistics and method names that belong to another of the chosen kinds of study. Any that belong to none
    // stay, to be refused in the usual way.
    private static PowerOptions Narrow(PowerOptions options, Battery battery, Battery[] batteries)
    {
        bool Knows(Battery f, string name) =>
            f
                .Methods.Select(m => m.Name)
                .Concat(options.Statistics.Where(f.Accepts).Select(s => s.Name))
                .Contains(name, StringComparer.OrdinalIgnoreCase);
        string[]? Keep(IReadOnlyList<string>? names) =>
            names?.Where(name => Knows(battery, name) || !batteries.Any(f => Knows(f, name))).ToArray() is { Length: > 0 } kept
                ? kept
                : names?.ToArray();

        PowerOptions narrowed = options with
        {
            Statistics = [.. options.Statistics.Where(s => battery.Accepts(s) || !batteries.Any(f => f.Accepts(s)))],
            Methods = Keep(options.Methods),
            Combine = Keep(options.Combine),
        };
        _ = new MethodPlan(battery, narrowed);
        return narrowed;
    }
}
