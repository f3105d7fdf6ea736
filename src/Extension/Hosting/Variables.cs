using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Formatting;

namespace GofNotebooks.Hosting;

/// <summary>
/// The C# and F# variables of a notebook, those of the cell's own language first. They are read from the kernels directly:
/// RequestValue would format each value, which runs a user's query an extra time, and fails the cell if a name is unknown.
/// </summary>
internal sealed class Variables(Kernel root, string? language)
{
    private IEnumerable<Kernel> Kernels =>
        root.FindKernels(kernel => kernel.GetType().Name is "CSharpKernel" or "FSharpKernel")
            .OrderBy(kernel => kernel.Name != language);

    public object? Find(string name)
    {
        name = name.TrimStart('@');
        if (name.Length == 0 || !name.All(c => char.IsLetterOrDigit(c) || c == '_'))
            return null;
        foreach (Kernel kernel in Kernels.Where(HasStarted))
        {
            object?[] arguments = [name, null];
            MethodInfo? getter = kernel.GetType().GetMethod("TryGetValue") ?? kernel.GetType().GetMethod("handleTryGetValue");
            if (getter?.MakeGenericMethod(typeof(object)).Invoke(kernel, arguments) is true)
                return arguments[1];
        }
        return null;
    }

    /// <summary>The C# variables' names, for suggestions.</summary>
    public IEnumerable<string> Names() =>
        Kernels
            .SelectMany(kernel =>
                (Member(Member(kernel, "ScriptState"), "Variables") as System.Collections.IEnumerable)?.Cast<object>() ?? []
            )
            .Select(variable => Member(variable, "Name"))
            .OfType<string>()
            .Distinct();

    public Task Store(string name, object value) =>
        root.SendAsync(new SendValue(name, value, new FormattedValue("text/plain", name), "csharp"));

    // Asking the F# kernel anything starts its compiler, which takes seconds; until it has started it has no variables.
    private static bool HasStarted(Kernel kernel) =>
        Member(
            kernel.GetType().GetField("script", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(kernel),
            "IsValueCreated"
        )
            is not false;

    private static object? Member(object? target, string name) => target?.GetType().GetProperty(name)?.GetValue(target);
}
