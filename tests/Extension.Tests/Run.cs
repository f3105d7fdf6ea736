namespace GofNotebooks.Tests;

/// <summary>Runs a command line with no kernel or shell around it.</summary>
internal static class Run
{
    public static IResult Line(string line, CommandContext? context = null)
    {
        List<string> words = MagicLine.Split(line);
        Command command = Command.Shared.Single(c => c.Name == words[0]);
        context ??= new();
        var arguments = new Arguments(command, words[1..], context.Variable);
        return Output.Read(command, arguments, context).Shown(command.Run(arguments, context));
    }

    public static IResult WithInput(string line, byte[] input) =>
        Line(line, new() { StandardInput = () => new MemoryStream(input) });

    public static IResult WithInput(string line, string input) => WithInput(line, Encoding.UTF8.GetBytes(input));

    public static IResult WithVariables(string line, params (string Name, object Value)[] variables) =>
        Line(
            line,
            new NotebookContext
            {
                Variable = name => Array.Find(variables, variable => variable.Name == name.TrimStart('@')).Value,
                VariableNames = () => variables.Select(variable => variable.Name),
            }
        );

    /// <summary>The values that a goodness-of-fit command reads from a file, in ascending order, and its notes.</summary>
    public static (double[] Values, string Notes) Read(byte[] file, string options = "")
    {
        var result = (GoodnessOfFitResult)WithInput(
            $"test --data - --null normal(0,1000) --replicates 20 --methods KS --threads 1 {options}",
            file
        );
        return (result.Data.Values, string.Join('\n', result.Notes));
    }

    public static (double[] Values, string Notes) Read(string file, string options = "") =>
        Read(Encoding.UTF8.GetBytes(file), options);
}
