using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GofNotebooks.Tests;

/// <summary>The rules of docs/architecture.md, checked on the source as the compiler reads it.</summary>
public class ArchitectureTests
{
    // Each may use those before it. The first is the files directly in Core.
    private static readonly string[] Layers =
    [
        "",
        "Numerics",
        "Samples",
        "Distributions",
        "Statistics",
        "Methods",
        "Resampling",
        "Conclusions",
        "Questions",
        "Inference",
        "Experiments",
    ];

    private static readonly SyntaxTree[] Core = Read("Core");
    private static readonly SyntaxTree[] All = [.. Core, .. Read("Extension"), .. Read("Cli")];

    [Fact]
    public void The_folders_of_Core_depend_one_way() =>
        Assert.Equal(["Core/Distributions/UpwardCalls.cs uses Inference"], UpwardUses(Core));

    [Fact]
    public void An_upward_use_is_found_even_through_the_public_namespace() =>
        Assert.Equal(
            ["Core/Numerics/Low.cs uses Inference"],
            UpwardUses([
                CSharpSyntaxTree.ParseText(
                    "namespace GofNotebooks; class Low { int x = High.One; }",
                    path: "Core/Numerics/Low.cs"
                ),
                CSharpSyntaxTree.ParseText(
                    "namespace GofNotebooks; class High { public const int One = 1; Low y; }",
                    path: "Core/Inference/High.cs"
                ),
            ])
        );

    [Fact]
    public void Namespaces_match_folders_but_for_the_public_one()
    {
        static string Expected(FileScopedNamespaceDeclarationSyntax declaration)
        {
            if (declaration.Members.Any(type => type.Modifiers.Any(SyntaxKind.PublicKeyword)))
                return "GofNotebooks";
            string[] folders = declaration.SyntaxTree.FilePath.Split('/')[..^1];
            return string.Join('.', ["GofNotebooks", .. folders[0] == "Cli" ? folders : folders[1..]]);
        }
        Assert.Empty(
            Find<FileScopedNamespaceDeclarationSyntax>(All, declaration => $"{declaration.Name}" != Expected(declaration))
        );
        Assert.Empty(Find<UsingDirectiveSyntax>(All, directive => Regex.IsMatch($"{directive}", "^global using GofNotebooks")));
    }

    [Fact]
    public void Nothing_asks_for_a_laws_type_or_compares_its_name()
    {
        string[] laws =
        [
            .. from type in typeof(Law).Assembly.GetTypes()
            where type.IsSubclassOf(typeof(Distribution))
            select type.Name,
        ];
        static bool IsAsked(SyntaxNode name) =>
            name.Parent is PatternSyntax or TypeOfExpressionSyntax or BinaryExpressionSyntax;
        Assert.Empty(Find<IdentifierNameSyntax>(All, name => laws.Contains(name.Identifier.Text) && IsAsked(name)));

        // The parser turns names into laws, and is the one place that has to know them.
        static bool IsCompared(LiteralExpressionSyntax text) =>
            text.Parent is ConstantPatternSyntax || text.Parent.IsKind(SyntaxKind.EqualsExpression);
        Assert.All(
            Find<LiteralExpressionSyntax>(All, text =>
                text.Token.ValueText.Length > 1 && Catalogue.Names.Contains(text.Token.ValueText) && IsCompared(text)),
            place => Assert.StartsWith("Core/Distributions/LawParser.cs", place, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Only_the_engine_knows_of_tasks() =>
        Assert.All(
            Find<IdentifierNameSyntax>(Core, name => name.Identifier.Text is "Sharing" or "ISharing"),
            place => Assert.Matches("^Core/Resampling/(Running/|SimulationOptions)", place)
        );

    [Fact]
    public void Core_names_no_flag() =>
        Assert.Empty(
            from tree in Core
            from token in tree.GetRoot().DescendantTokens()
            where token.Kind() is SyntaxKind.StringLiteralToken or SyntaxKind.InterpolatedStringTextToken
            where Regex.IsMatch(token.ValueText, "--[a-z]")
            select $"{tree.FilePath}: {token}"
        );

    [Fact]
    public void Private_reflection_is_among_the_stock_kernels_workarounds_only() =>
        Assert.All(
            Find<IdentifierNameSyntax>(All, name =>
                name.Identifier.Text is "NonPublic" or "UnsafeAccessor" or "NullReferenceException"
            ),
            place => Assert.StartsWith("Extension/Hosting/StockKernel.cs", place, StringComparison.Ordinal)
        );

    [Fact]
    public void No_conditional_holds_another_and_no_declaration_is_a_chain()
    {
        static bool IsNested(ConditionalExpressionSyntax outer) =>
            outer.DescendantNodes(node => node is not LambdaExpressionSyntax).OfType<ConditionalExpressionSyntax>().Any();
        None([.. Find<ConditionalExpressionSyntax>(All, IsNested)]);
        Assert.Empty(Find<VariableDeclarationSyntax>(All, declaration => declaration.Variables.Count > 1));
    }

    private static SyntaxTree[] Read(string project)
    {
        string source = Path.Combine(Checkout.Root, "src");
        return
        [
            .. from file in Directory.GetFiles(Path.Combine(source, project), "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(source, file).Replace('\\', '/')
            where path.Split('/')[1] is not ("obj" or "bin")
            select CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: path),
        ];
    }

    private static IEnumerable<string> Find<T>(SyntaxTree[] trees, Func<T, bool> isWrong)
        where T : SyntaxNode =>
        from tree in trees
        from node in tree.GetRoot().DescendantNodes().OfType<T>().Where(isWrong)
        select $"{tree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    private static int LayerOf(SyntaxTree tree)
    {
        string[] parts = tree.FilePath.Split('/');
        int layer = Array.IndexOf(Layers, parts.Length > 2 ? parts[1] : "");
        return layer >= 0 ? layer : throw new InvalidOperationException($"{tree.FilePath} is in no layer.");
    }

    private static IEnumerable<string> UpwardUses(SyntaxTree[] trees)
    {
        SyntaxTree implicitUsings = CSharpSyntaxTree.ParseText(
            string.Concat(
                new[] { "", ".Collections.Generic", ".IO", ".Linq", ".Threading", ".Threading.Tasks" }.Select(name =>
                    $"global using System{name};"
                )
            )
        );
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Regex.IsMatch(Path.GetFileName(path), "^(System|MathNet)"))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("Core", [implicitUsings, .. trees], references);
        return (
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            from declaration in symbol.DeclaringSyntaxReferences
            where LayerOf(declaration.SyntaxTree) > LayerOf(tree)
            select $"{tree.FilePath} uses {Layers[LayerOf(declaration.SyntaxTree)]}"
        ).Distinct();
    }
}
