using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Views.Results;
using static GofNotebooks.Commands.Handlers.CommonOptions;

namespace GofNotebooks.Commands.Handlers;

internal sealed class StudyCommand() : CoreCommand("study", "#!study", "Run the case studies of Rolke's paper, or list them.")
{
    private static readonly Option Id = new(
        "ID",
        "ID",
        "A study's id, or all, gof or twosample. With none, the studies are listed."
    )
    {
        Suggestions = () => CaseStudies.Ids,
    };
    private static readonly Option At = new(
        "--at",
        "curve|table|null",
        "The whole curve (the default), the paper's table point, or a true null for type I errors."
    );
    private static readonly Option Paper = new("--paper", null, "Show the paper's figure beside ours.");
    private static readonly Option Analysis = new(
        "--analysis",
        "rank|best|combined|agreement|kinds|classes|smallest-p",
        "Sum up the studies: methods ranked, best selection, the combined test, agreement with the paper, continuous against discrete, chi-square classes, or the smallest p-value."
    );

    public override Option? Positional => Id;

    public override OptionGroup[] Groups => [new("Most used", Kind, At, Paper, Analysis, Runs), .. Simulation(), Output.Group];

    public override string[] Examples =>
        ["gof/uniform-linear --kind discrete", "all --at table --paper --runs 10000", "twosample --analysis rank"];

    protected override IResult Execute(Arguments arguments, CommandContext context)
    {
        string? analysis = arguments.Choice(Analysis);
        string? kind = arguments.Choice(Kind);
        IReadOnlyList<CaseStudy> studies = CaseStudies.Select(
            arguments.Text(Id) ?? "all",
            kind is null ? null : kind == "discrete"
        );
        if (!arguments.Has(Id) && analysis is null && !arguments.Has(At))
            return StudyView.List(studies);
        arguments.Exclusive(Analysis, Paper);
        if (analysis == "smallest-p" && context.Sharing is not null)
            throw new InputException(
                "--analysis smallest-p ranks one simulation within itself, which tasks cannot share. Run it without --cluster."
            );
        PowerOptions options = Apply(
            new PowerOptions(),
            arguments,
            context,
            twoSample: studies.All(study => study.IsTwoSample)
        );
        options = options with { Runs = arguments.Integer(Runs) ?? options.Runs };

        StudyPoints at = arguments.Choice(At) switch
        {
            "curve" => StudyPoints.Curve,
            "null" => StudyPoints.Null,
            null when analysis is null or "kinds" && !arguments.Has(Paper) => StudyPoints.Curve,
            _ => StudyPoints.Table,
        };
        if (
            at != StudyPoints.Table
            && (analysis is "agreement" or "classes" or "smallest-p" || (arguments.Has(Paper) && at == StudyPoints.Curve))
        )
            throw new InputException(
                $"--at {arguments.Choice(At)} contradicts {(analysis is null ? "--paper" : $"--analysis {analysis}")}, which needs --at table."
            );
        // Ranking a statistic of one's own is about the studies that it suits.
        if (
            analysis == "rank"
            && options.Statistics.Count > 0
            && studies.Where(study => options.Statistics.Any(study.Battery.Accepts)).ToArray() is { Length: > 0 } suited
        )
            studies = suited;

        StudyResults Results() => CaseStudies.Run(studies, at, options);
        return analysis switch
        {
            "rank" => Results().Rank(),
            "best" => Results().BestSelection(),
            "combined" => Results().CompareCombined(),
            "agreement" => Results().CompareWithPaper(),
            "kinds" => Results().CompareKinds(),
            "classes" => CaseStudies.ClassCounts(studies, options),
            "smallest-p" => CaseStudies.SmallestPValue(options.Methods is null ? null : [options.Methods], options: options),
            _ => arguments.Has(Paper) ? Results().WithPaper() : Results(),
        };
    }
}
