using System.Reflection;

namespace GofNotebooks.Views;

/// <summary>The styles and scripts that are written into outputs, so that nothing is fetched from a network.</summary>
internal static class Assets
{
    private static readonly Lazy<string> Library = new(() =>
    {
        Assembly plotly = Assembly.Load("Plotly.NET");
        string script = Read(
            plotly,
            plotly
                .GetManifestResourceNames()
                .Single(name =>
                    name.Contains("plotly-", StringComparison.Ordinal) && name.EndsWith(".min.js", StringComparison.Ordinal)
                )
        );
        // Hiding the module loaders makes plotly.js set its global, even under the classic notebook's RequireJS.
        return $"if(!window.gofPlotly)(function(define,module,exports){{var theirs=window.Plotly;\n{script}\n"
            + $"window.gofPlotly=window.Plotly;window.Plotly=theirs||window.Plotly}}).call(window);\n{Read("charts.js")}";
    });

    /// <summary>plotly.js, and the script that draws every chart on the page with it. A page needs this once.</summary>
    public static string ChartScript => Library.Value;

    public static string ChartLibrary => $"<script data-gof-library>{ChartScript}</script>";

    /// <summary>A few lines that fetch that script from the Jupyter server, which serves it from our kernelspec's folder.</summary>
    public static string ChartLoader { get; } = $"<script>{Read("loader.js")}</script>";

    public static string Read(string name) => Read(typeof(Assets).Assembly, name);

    public static byte[] Bytes(string name)
    {
        using Stream stream = typeof(Assets).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string Read(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
