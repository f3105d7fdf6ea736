using GofNotebooks.Experiments;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks;

/// <summary>The power of Pearson's chi-square on equal widths, by its number of classes.</summary>
public sealed class ClassCountResults : IResult
{
    internal const int Fewest = 2;

    private ClassCountResults(
        Dictionary<CaseStudy, IReadOnlyDictionary<int, double>> power,
        PowerOptions options,
        IReadOnlyList<string> notes
    )
    {
        Power = power;
        Options = options;
        Notes = notes;
    }

    /// <summary>For each study, the power at each number of classes asked for.</summary>
    public IReadOnlyDictionary<CaseStudy, IReadOnlyDictionary<int, double>> Power { get; }

    internal PowerOptions Options { get; }

    internal IReadOnlyList<string> Notes { get; }

    /// <summary>The number of classes with the most power in a study; the smallest among equals.</summary>
    public int Best(CaseStudy study) => Power[study].MaxBy(pair => pair.Value).Key;

    internal static ClassCountResults Run(CaseStudy[] studies, PowerOptions options)
    {
        if (studies.Length == 0)
            throw new InputException("No study was chosen.");
        RunControl control = options.Start();
        Dictionary<CaseStudy, IReadOnlyDictionary<int, double>> results = [];
        foreach ((int i, CaseStudy study) in studies.Index().TakeWhile(entry => entry.Index == 0 || !control.ShouldStop))
        {
            string method = study.Battery.Recommended[^1];
            Design design = study.At(study.TablePoint).Design;
            int counts = (study.IsTwoSample ? 40 : 20) - Fewest + 1;
            // Every number of classes sees the same data sets, so that their differences are not noise.
            Dictionary<int, double> power = Enumerable
                .Range(Fewest, counts)
                .ToDictionary(
                    classes => classes,
                    classes =>
                    {
                        control.Stage = RunControl.Part(RunControl.Part((0, 1), i, studies.Length), classes - Fewest, counts);
                        PowerOptions one = options with
                        {
                            Methods = [method],
                            Combine = null,
                            Statistics = [],
                            SmallClasses = classes,
                            OmitCombined = true,
                        };
                        return new PowerEngine(one, control) { Stream = CaseStudies.StreamOf(study) }
                            .Point(design, classes, branch: 0)
                            ?.Power[method]
                            ?? double.NaN;
                    }
                );
            if (!control.ShouldStop && !power.ContainsValue(double.NaN))
                results[study] = power;
        }
        control.ThrowIfCancelled();
        if (results.Count == 0 && control.IsDeferred)
            throw new NothingDeliveredException();
        return new(
            results,
            options,
            results.Count < studies.Distinct().Count()
                ? [$"{control.StopReason} after {results.Count} of {studies.Length} studies."]
                : []
        );
    }
}
