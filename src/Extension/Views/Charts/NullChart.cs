namespace GofNotebooks.Views.Charts;

/// <summary>A statistic's simulated null distribution, with the observed value marked.</summary>
internal static class NullChart
{
    public static Chart Of(MethodResult method)
    {
        double[] finite = Array.FindAll(method.Simulated, value => Math.Abs(value) < 1e290);
        var simulated = new Empirical(Sample.Of(finite.Length > 0 ? finite : [0]));
        double[] edges = Empirical.Edges(simulated);
        // A value far beyond the simulated ones is marked at the edge, or it would squeeze them into a line.
        double farthest = edges[^1] + (edges[^1] - edges[0]);
        bool beyond = method.Statistic > farthest;
        double at = beyond ? farthest : Math.Max(method.Statistic, 2 * edges[0] - edges[^1]);
        return new Chart(
            $"{method.Name} under the null hypothesis; observed {Text.Number(method.Statistic, 4)}{(beyond ? ", off the scale" : "")}",
            method.Name,
            "Density",
            simulated.Bars("Simulated", edges, Pen.Number(0)),
            new Series("Observed", Style.Points, [at], [0], Pen.Number(1)) { InLegend = false }
        )
        {
            Rules = [new Rule(at, beyond ? "observed →" : "observed", IsVertical: true)],
        };
    }
}
