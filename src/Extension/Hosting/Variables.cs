using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Formatting;

namespace GofNotebooks.Hosting;

/// <summary>The C# and F# variables of a notebook, those of the cell's own language first.</summary>
internal sealed class Variables(Kernel root, string? language)
{
    private IEnumerable<Kernel> Kernels =>
        root.FindKernels(StockKernel.HoldsVariables).OrderBy(kernel => kernel.Name != language);

    public object? Find(string name)
    {
        name = name.TrimStart('@');
        if (name.Length == 0 || !name.All(c => char.IsLetterOrDigit(c) || c == '_'))
            return null;
        foreach (Kernel kernel in Kernels)
        {
            if (StockKernel.TryGetVariable(kernel, name, out object? value))
                return value;
        }
        return null;
    }

    /// <summary>The C# variables' names, for suggestions.</summary>
    public IEnumerable<string> Names() => Kernels.SelectMany(StockKernel.VariableNames).Distinct();

    public Task Store(string name, object value) =>
        root.SendAsync(new SendValue(name, value, new FormattedValue("text/plain", name), "csharp"));
}
