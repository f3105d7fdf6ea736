using System.Collections;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace GofNotebooks.Hosting;

/// <summary>
/// Every workaround for dotnet-interactive 1.0.712001, which is archived and will not change. The language kernels are
/// reached by name, because the extension cannot reference their assemblies: no package of the F# one is published for it.
/// </summary>
internal static class StockKernel
{
    /// <summary>Plotly.NET asks for a newer FSharp.Core than the kernel has loaded, and works with the one that is there.</summary>
    public static void AcceptLoadedFSharpCore() =>
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            name is { Name: "FSharp.Core", Version: not null } ? context.LoadFromAssemblyName(new("FSharp.Core")) : null;

    /// <summary>Typed directive binding loses values. An untyped directive prints as "Directive: " and the line as it was typed.</summary>
    public static string LineOf(KernelCommand directive) => directive.ToString()!;

    /// <summary>A cell with an undeclared option fails before any handler sees it, by way of a command of this internal type.</summary>
    public static bool IsParseFailure(KernelCommand command) => command.GetType().Name == "AnonymousKernelCommand";

    public static bool HoldsVariables(Kernel kernel) => kernel.GetType().Name is "CSharpKernel" or "FSharpKernel";

    /// <summary>RequestValue would format the value, which runs a user's query an extra time, and fail the cell if the name is unknown.</summary>
    public static bool TryGetVariable(Kernel kernel, string name, out object? value)
    {
        object?[] arguments = [name, null];
        MethodInfo? getter = kernel.GetType().GetMethod("TryGetValue") ?? kernel.GetType().GetMethod("handleTryGetValue");
        bool found = HasStarted(kernel) && getter?.MakeGenericMethod(typeof(object)).Invoke(kernel, arguments) is true;
        value = arguments[1];
        return found;
    }

    /// <summary>The names of a C# kernel's variables. RequestValueInfos would format every value.</summary>
    public static IEnumerable<string> VariableNames(Kernel kernel)
    {
        var variables = Member(Member(kernel, "ScriptState"), "Variables") as IEnumerable;
        return variables?.Cast<object>().Select(variable => Member(variable, "Name")).OfType<string>() ?? [];
    }

    // Asking the F# kernel anything starts its compiler, which takes seconds, and only this private field tells whether it
    // has started. Until then it has no variables.
    private static bool HasStarted(Kernel kernel)
    {
        object? script = kernel.GetType().GetField("script", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(kernel);
        return Member(script, "IsValueCreated") is not false;
    }

    private static object? Member(object? target, string name) => target?.GetType().GetProperty(name)?.GetValue(target);
}
