namespace GofNotebooks.Calibration;

/// <summary>
/// The verdict's level at α = 1e-4. A million whole tests of ten thousand replicates would take days, so each data set adds one
/// replicate to a pooled null sample, as in a power study. The data is still the study's own.
/// </summary>
internal static class FarTail
{
    private const double Alpha = 1e-4;

    // The same share above its level as a test at 1% may be.
    private const double Limit = 1.8 * Alpha;

    private const int Runs = 1_000_000;

    public static (string Law, int Size)[] Cells { get; } = [("normal", 30), ("gamma", 30), ("weibull", 10), ("poisson", 200)];

    public static string IdOf((string Law, int Size) cell) => $"sigmas/{cell.Law}/exact/{cell.Size}";

    public static Rate Run((string Law, int Size) cell)
    {
        Subject law = Subject.All.Single(subject => subject.Name == cell.Law);
        PowerCurve curve = Power.Curve(
            _ => Experiment.GoodnessOfFit(law.Fitted, law.Draw, cell.Size),
            [0],
            new() { Runs = Runs, Alpha = Alpha, Methods = ["KS"] }
        );
        return new(IdOf(cell), (int)Math.Round(Runs * curve.Points[0].Power["Omnibus"]), Runs, Alpha, Limit);
    }
}
