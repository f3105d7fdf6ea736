using GofNotebooks.Methods;

namespace GofNotebooks;

/// <summary>One case study's power.</summary>
public sealed class StudyResult
{
    internal StudyResult(CaseStudy study, PowerCurve curve)
    {
        Study = study;
        Curve = curve;
    }

    /// <summary>The study.</summary>
    public CaseStudy Study { get; }

    /// <summary>Its power at the points that were asked for.</summary>
    public PowerCurve Curve { get; }

    /// <summary>The single methods' names, without "Omnibus" and "Combined".</summary>
    internal IEnumerable<string> Singles => Curve.Singles;

    internal double BestSingle => Singles.Max(Curve.MeanPower);
}

/// <summary>The results of case studies, and analyses across them. Over a curve, the analyses use each method's mean power.</summary>
public sealed class StudyResults : IResult
{
    internal StudyResults(IReadOnlyList<StudyResult> studies, StudyPoints at, bool isPartial, IReadOnlyList<string> notes)
    {
        Studies = studies;
        At = at;
        IsPartial = isPartial;
        Notes = notes;
    }

    /// <summary>The studies that were finished.</summary>
    public IReadOnlyList<StudyResult> Studies { get; }

    /// <summary>Where they were run.</summary>
    public StudyPoints At { get; }

    /// <summary>Whether the time limit ended the work early.</summary>
    public bool IsPartial { get; }

    /// <summary>What changes the reading of the result.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether tables show the paper's figure beside ours.</summary>
    internal bool ShowsPaper { get; private init; }

    internal IEnumerable<IGrouping<Battery, StudyResult>> ByProblem => Studies.GroupBy(result => result.Study.Battery);

    /// <summary>The same results, shown with the paper's figure beside each of ours.</summary>
    public StudyResults WithPaper() =>
        At != StudyPoints.Curve
            ? new(Studies, At, IsPartial, Notes) { ShowsPaper = true }
            : throw new InputException(
                $"{Term.WithPaper} needs {Term.AtTable} or {Term.AtNull}: the paper gives figures only there."
            );

    /// <summary>The methods of each problem by their mean power.</summary>
    public MethodRanking Rank() => new(this);

    /// <summary>The smallest sets of methods that hold, in every study, one with at least this share of the best power.</summary>
    public BestSelection BestSelection(double share = 0.9) => new(this, share);

    /// <summary>How each goodness-of-fit method's power on continuous data goes with its power on the same data in bins. The paper compares whole curves.</summary>
    public KindComparison CompareKinds() => new(this);

    /// <summary>How many of the paper's figures ours agree with, and why the rest differ. It needs <see cref="StudyPoints.Table"/>.</summary>
    public PaperAgreement CompareWithPaper() => new(this);

    /// <summary>The omnibus and combined tests against KS alone, AD alone and the best single method, study by study.</summary>
    public CombinedComparison CompareCombined() => new(this);

    /// <summary>Each study's curve in turn.</summary>
    public override string ToString() =>
        string.Join(Environment.NewLine, Studies.Select(result => $"{result.Study}{Environment.NewLine}{result.Curve}"));
}
