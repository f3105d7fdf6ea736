using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>The fitting of any law: by its own trait where it has one, and otherwise in the general way.</summary>
internal static class LawFitting
{
    extension(Distribution law)
    {
        public (double Lower, double Upper) Reach => law is IMovableSupport movable ? movable.Reach : (law.Lower, law.Upper);

        public bool FitsToExtremes => law is IMovableSupport { FitsToExtremes: true };

        public bool IsPivotal => law.FreeCount == 0 || law is IPivotal { IsPivotal: true };

        public double UnitOf(int parameter) => law is IParameterUnits units ? units.UnitOf(parameter) : law.Spread;

        /// <summary>Estimates the free parameters by maximum likelihood. After a failure the parameters are meaningless.</summary>
        public bool Fit(in FitData data)
        {
            if (law.FreeCount == 0)
                return true;
            if (data.Values.IsEmpty)
                return false;
            if (law is IComposite && !data.IsRefit)
                law.FittedTo = DataScale.Of(data);
            return law is IEstimable estimable && estimable.Estimate(data) && law.Update();
        }

        /// <summary>Whether a free scale has closed in on ties, where a heavy-tailed likelihood has no bound.</summary>
        public bool HasCollapsed(int scale, in FitData data) => law.Free[scale] && law.Theta[scale] < 1e-9 * data.Spread;

        /// <summary>Sets a parameter if it is free, and returns its value either way.</summary>
        public double Offer(int parameter, double estimate)
        {
            if (law.Free[parameter])
                law.Theta[parameter] = estimate;
            return law.Theta[parameter];
        }

        public double MeanLogDensity(in FitData data) =>
            law is IFastLikelihood fast ? fast.MeanLogDensity(data) : law.PointwiseMeanLogDensity(data);

        public double PointwiseMeanLogDensity(in FitData data)
        {
            using var logs = new RentedBuffer(data.Values.Length);
            law.LogDensities(data.Values, logs.Span);
            return data.With(logs.Span).Mean(new Affine(0, 1));
        }
    }
}
