using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GofNotebooks.Cli.Notebooks;

/// <summary>
/// Applies --set. A parameter is a top-level variable set to a number, string or boolean, in the cells tagged "parameters"
/// or, without such a tag, in any cell. Its declaration is rewritten, so the report shows the value that was used.
/// </summary>
internal static class Parameters
{
    public static void Set(Notebook notebook, string assignment)
    {
        if (assignment.Split('=', 2) is not [{ Length: > 0 } name, string value])
            throw new InputException($"--set needs NAME=VALUE, not '{Spelling.Shorten(assignment)}'.");
        NotebookCell[] code = [.. notebook.Cells.Where(cell => cell is { Kind: "code", Kernel: "csharp" })];
        (NotebookCell Cell, VariableDeclaratorSyntax Variable)[] declared =
        [
            .. code.Where(cell => cell.HoldsParameters || !code.Any(other => other.HoldsParameters))
                .SelectMany(cell => Declarations(cell.Source).Select(v => (cell, v))),
        ];
        (NotebookCell? target, VariableDeclaratorSyntax variable) = Array.Find(declared, entry =>
            entry.Variable.Identifier.ValueText == name.Trim()
        );
        if (target is null)
        {
            throw declared.Length == 0
                ? new InputException(
                    $"--set {name}: the notebook has no parameters. Declare one in a cell, as in var {name} = 1;"
                )
                : Spelling.Unknown("parameter", name, declared.Select(entry => entry.Variable.Identifier.ValueText), " (--set)");
        }
        ExpressionSyntax old = variable.Initializer!.Value;
        target.Source =
            target.Source[..old.SpanStart]
            + Literal(name, value, Constant(old)!, ((VariableDeclarationSyntax)variable.Parent!).Type)
            + target.Source[old.Span.End..];
    }

    private static IEnumerable<VariableDeclaratorSyntax> Declarations(string source) =>
        CSharpSyntaxTree
            .ParseText(source, new CSharpParseOptions(kind: SourceCodeKind.Script))
            .GetCompilationUnitRoot()
            .Members.OfType<FieldDeclarationSyntax>()
            .SelectMany(field => field.Declaration.Variables)
            .Where(variable => Constant(variable.Initializer?.Value) is not null);

    private static object? Constant(ExpressionSyntax? expression) =>
        expression switch
        {
            LiteralExpressionSyntax { Token.Value: not char and var value } => value,
            PrefixUnaryExpressionSyntax { Operand: LiteralExpressionSyntax operand } => operand.Token.Value,
            _ => null,
        };

    // The value keeps the parameter's type, and is never taken as code.
    private static string Literal(string name, string value, object old, TypeSyntax declared)
    {
        InputException Wrong(string wanted) =>
            new($"--set {name}: the parameter is {wanted}, which '{Spelling.Shorten(value)}' is not.");
        if (old is string)
            return SymbolDisplay.FormatLiteral(value, quote: true);
        if (old is bool)
            return bool.TryParse(value, out bool truth) ? truth.ToString().ToLowerInvariant() : throw Wrong("true or false");
        if (
            !double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            || !double.IsFinite(number)
        )
            throw Wrong("a number");
        string type = declared.IsVar
            ? old switch
            {
                double => "double",
                float => "float",
                decimal => "decimal",
                long => "long",
                _ => "int",
            }
            : declared.ToString();
        string suffix = type switch
        {
            "decimal" => "m",
            "float" => "f",
            "double" when double.IsInteger(number) => "d",
            "long" => "L",
            _ => "",
        };
        if (type is "double" or "float" or "decimal")
            return number.ToString("R", CultureInfo.InvariantCulture) + suffix;
        if (!double.IsInteger(number) || Math.Abs(number) >= 9e18)
            throw Wrong("a whole number");
        return decimal.Parse(value, NumberStyles.Float, CultureInfo.InvariantCulture).ToString("0", CultureInfo.InvariantCulture)
            + suffix;
    }
}
