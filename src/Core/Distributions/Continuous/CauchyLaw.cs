using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class CauchyLaw() : LocationScale("cauchy"), IFastLikelihood
{
    public override bool IsSymmetric => true;

    public override Axis Axis => Axis.Stretched(Centre, Spread);

    public double MeanLogDensity(in FitData data) => -StudentLaw.MeanLogKernel(data, Centre, Spread) - Math.Log(Math.PI * Spread);

    protected override double StandardLogDensity(double z) => -2 * Math.Log(double.Hypot(1, z)) - Math.Log(Math.PI);

    protected override Tails StandardTails(double z) =>
        z < 0 ? Tails.FromLower(Math.Atan2(1, -z) / Math.PI) : Tails.FromUpper(Math.Atan2(1, z) / Math.PI);

    protected override double StandardQuantile(Tails level) =>
        level.P < 0.5 ? -1 / double.TanPi(level.P) : 1 / double.TanPi(level.Q);
}
