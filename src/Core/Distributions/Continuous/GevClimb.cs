using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

/// <summary>
/// A gev's search in coordinates that keep the data within its support: the reduced values of the data's two ends, and the
/// shape. In its own parameters an end of the support lies just beside the data, and the maximum in a narrow, curved valley.
/// </summary>
internal readonly struct GevClimb(GevLaw law, ILoss loss, double low, double high) : IObjective
{
    private const double Middle = (GevLaw.Heaviest + ExtremeValueLaw.Lightest) / 2;
    private const double Reach = (GevLaw.Heaviest - ExtremeValueLaw.Lightest) / 2;

    public bool Run(double tolerance)
    {
        double first = law.Reduced(low);
        double angle = Math.Clamp(Math.Asin(Math.Clamp((law.Theta[2] - Middle) / Reach, -1, 1)), -1.5, 1.5);
        Span<double> point = [first, Math.Log(law.Reduced(high) - first), angle];
        GevClimb objective = this;
        return Minimiser.Minimise(ref objective, point, tolerance) && double.IsFinite(At(point));
    }

    public double At(scoped ReadOnlySpan<double> point)
    {
        law.Theta[0] = 0;
        law.Theta[1] = 1;
        law.Theta[2] = Math.Clamp(Middle + Reach * Math.Sin(point[2]), ExtremeValueLaw.Lightest, GevLaw.Heaviest);
        double from = law.FromReduced(point[0]);
        double to = law.FromReduced(point[0] + Math.Exp(point[1]));
        law.Theta[1] = (high - low) / (to - from);
        law.Theta[0] = low - law.Theta[1] * from;
        return law.Update() && loss.Of(law) is var value && double.IsFinite(value) ? value : double.PositiveInfinity;
    }
}
