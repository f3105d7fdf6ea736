namespace GofNotebooks.Calibration.Properties;

/// <summary>A departure that can be put into a sample of any law, without leaving the law's support.</summary>
internal sealed record Plant(string Name, Func<Subject, double[], Random, double[]> Change)
{
    public static Plant[] All { get; } =
    [
        ByLogits("higher", logit => logit + 2),
        ByLogits("lower", logit => logit - 2),
        ByLogits("wider", logit => Math.Clamp(3 * logit, -9, 9)),
        ByLogits("narrower", logit => logit / 4),
        new("bump", (law, x, r) => [.. x.Select((value, i) => i % 2 == 0 ? law.Truth.Quantile(0.7 + r.Unit() / 50) : value)]),
        new("outlier", (law, x, _) => [law.Truth.Quantile(1 - 1e-7), .. x[1..]]),
        new("heaps", (law, x, _) => [.. x.Select((value, i) => i % 4 == 0 ? value : Heaped(law, value))]),
    ];

    /// <summary>The cell with a departure in its first sample. Its name chooses which.</summary>
    public static Cell In(Cell cell)
    {
        Random random = Draws.Seeded($"{cell.Id} plant");
        Plant plant = All[random.Next(All.Length)];
        return cell.WithValues(0, x => plant.Change(cell.Law, x, random));
    }

    private static Plant ByLogits(string name, Func<double, double> move) =>
        new(name, (law, x, r) => Array.ConvertAll(x, _ => law.Truth.Quantile(1 / (1 + Math.Exp(-move(r.Logistic()))))));

    private static double Heaped(Subject law, double value)
    {
        double unit = law.Truth.IsDiscrete ? 2 : 5 * law.Step;
        double heap = Math.Round(Math.Round(value / unit) * unit, 10);
        return law.Truth.Cdf(heap) is > 0 and < 1 ? heap : value;
    }
}
