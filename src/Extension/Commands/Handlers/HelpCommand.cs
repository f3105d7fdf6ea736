using GofNotebooks.Commands.Syntax;
using GofNotebooks.Data.Sets;
using GofNotebooks.Distributions;
using GofNotebooks.Methods;
using GofNotebooks.Questions;
using GofNotebooks.Views;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Commands.Handlers;

internal sealed class HelpCommand(Command[] commands)
    : Command("help", "#!gof-help", "Describe the commands, distributions, methods and example data.")
{
    public override Option? Positional { get; } =
        new("TOPIC", "TOPIC", "A command, or distributions, methods or data.")
        {
            Suggestions = () => [.. commands.Select(c => c.Name), "distributions", "methods", "data"],
        };

    public override OptionGroup[] Groups => [];

    public override string[] Examples => ["distributions", "power"];

    public static Document Of(Command command, CommandContext context)
    {
        Grid Table(IEnumerable<Option?> options) =>
            new(
                ["Option", "Meaning"],
                [.. options.OfType<Option>().Where(context.Offers).Select(option => Describe(option, command))]
            );
        IEnumerable<Block> Section(OptionGroup group, int place)
        {
            IEnumerable<Option?> own = group.Options.Except(command.Groups[..place].SelectMany(earlier => earlier.Options));
            return [new Title(group.Title), Table(place == 0 ? own.Prepend(command.Positional) : own)];
        }
        string call = $"{context.Call(command)}{(command.Positional is { } positional ? $" {positional.Name}" : "")}";
        return new(
            [
                new Verdict($"{call}: {command.Summary}"),
                new Code(string.Join('\n', command.Examples.Select(example => $"{context.Call(command)} {example}".TrimEnd()))),
                .. command.Groups.DefaultIfEmpty(new("Options")).SelectMany(Section),
            ]
        )
        {
            Data = Table(command.Options.Prepend(command.Positional)),
        };
    }

    public override IResult Run(Arguments arguments, CommandContext context) =>
        arguments.Text(Positional!)?.ToLowerInvariant() switch
        {
            null => new Document([.. Overview(context), .. LawBlocks(), .. MethodBlocks(), .. DataBlocks()]),
            "distributions" or "laws" => new Document(LawBlocks()),
            "methods" => new Document([.. MethodBlocks(), Guide()]),
            "data" => new Document(DataBlocks()),
            var topic => Of(
                Array.Find(commands, command => command.Name == topic || command.Magic == topic || command.Magic?[2..] == topic)
                    ?? throw Spelling.Unknown("topic", topic, Positional!.Suggestions()),
                context
            ),
        };

    private static Cell[] Describe(Option option, Command command)
    {
        if (option == command.Positional)
            return [option.Name, option.Help];
        if (option.Placeholder is { Length: > 20 } choices && choices.Contains('|'))
            return [$"{option.Name} WORD", $"{option.Help} One of {choices.Replace("|", ", ", StringComparison.Ordinal)}."];
        return [$"{option.Name} {option.Placeholder}".TrimEnd(), option.Help];
    }

    private Block[] Overview(CommandContext context) =>
        [
            new Verdict($"GofNotebooks {Documents.Version}: goodness-of-fit and two-sample tests, with one verdict."),
            new Grid(
                ["Command", "Job"],
                [.. commands.Append(this).Select(command => new Cell[] { context.Call(command), command.Summary })]
            )
            {
                Legend = "Add --help to a command for its options.",
            },
            new Code(
                string.Join(
                    '\n',
                    commands
                        .Where(command => command.Examples[0] != "")
                        .Select(command => $"{context.Call(command)} {command.Examples[0]}")
                )
            ),
        ];

    private static Block[] LawBlocks()
    {
        static string Signature(Distribution law) =>
            $"{law.Name}({string.Join(", ", law.Parameters.Select(p => p.Default is { } value ? $"{p.Name} = {Text.Number(value)}" : p.Name))})";
        static string List(bool discrete) =>
            string.Join(", ", Catalogue.All.Where(law => law.IsDiscrete == discrete).Select(Signature));
        return
        [
            new Title("Distributions"),
            new Paragraph("normal estimates every parameter, normal(0, 1) none, and normal(0, ?) or normal(mean=0) the rest."),
            new Grid(
                ["Kind", "Distributions"],
                [
                    ["Continuous", List(discrete: false)],
                    ["Discrete", List(discrete: true) + ", categorical(p1, p2, …)"],
                    [
                        "Composed",
                        "truncated(exponential, 0, 5), shifted(weibull), inflated(poisson), mixture(0.9: normal(0, 1), 0.1: t(3)), mixture(normal, normal)",
                    ],
                ]
            ),
        ];
    }

    private static Block[] MethodBlocks() =>
        [
            new Title("Methods"),
            new Paragraph(
                $"The verdict comes from the omnibus test, unless you choose among these methods with {Term.Methods} or {Term.Combine}."
            ),
            new Grid(
                ["Problem", "Methods"],
                [
                    .. Choice.Principal.Select(battery =>
                        new Cell[]
                        {
                            Documents.Capital(battery.Description),
                            string.Join(
                                ", ",
                                battery.Methods.Select(m => m.Name + (battery.Recommended.Contains(m.Name) ? "*" : ""))
                            ),
                        }
                    ),
                ]
            )
            {
                Legend =
                    "* is recommended, and enters the combined p-value. In chi-square names, ES is equal widths, EP equal probabilities, "
                    + "l many classes, s few, P Pearson's statistic and L the likelihood ratio.",
            },
        ];

    private static Grid Guide() =>
        new(
            ["Method", "Sensitive to"],
            [
                .. BuiltInMethods
                    .All.GroupBy(method => method.Description, method => method.Name)
                    .Select(group => new Cell[] { string.Join(", ", group), group.Key }),
            ]
        );

    private static Block[] DataBlocks() =>
        [
            new Title("Example data"),
            new Grid(
                ["Name", "Columns and source"],
                [.. DataSets.All.Select(set => new Cell[] { set.Name, $"{set.Holds}. {set.Source}." })]
            ),
        ];
}
