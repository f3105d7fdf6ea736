using GofNotebooks.Samples;

namespace GofNotebooks.Distributions.Fitting;

/// <summary>A law whose parameters can be estimated.</summary>
internal interface IEstimable
{
    /// <summary>Writes estimates of the free parameters into <see cref="Distribution.Theta"/>; false if there are none.</summary>
    bool Estimate(in FitData data);
}

/// <summary>A law with a better way than <see cref="ParameterSearch"/> to the nearest maximum for recorded data.</summary>
internal interface IOwnClimb
{
    bool Climb(ILoss loss, Observations seen, double tolerance);
}

/// <summary>A law whose likelihood has several maxima, or has no bound in places, and that chooses one itself.</summary>
internal interface IManyPeaks
{
    /// <summary>Whether that is so with the parameters that are free.</summary>
    bool HasManyPeaks => true;

    /// <summary>Fits the law to recorded data. The present parameters, if possible, and the stand-ins give starts.</summary>
    bool Explore(ILoss loss, Observations seen, in FitData standIns);
}

/// <summary>Sets a law's free parameters from a point of a search.</summary>
internal delegate void Placement(ReadOnlySpan<double> point);

/// <summary>A law whose parameters run together along ridges, and that has better coordinates for a search.</summary>
internal interface IOwnCoordinates
{
    /// <summary>Writes the point of the present parameters. Null, with the point untouched, if the free ones have none.</summary>
    Placement? Coordinates(Span<double> point);
}

/// <summary>A law whose support depends on its parameters.</summary>
internal interface IMovableSupport
{
    /// <summary>The widest support that estimating the free parameters can give.</summary>
    (double Lower, double Upper) Reach { get; }

    /// <summary>Whether an estimate is the smallest or largest value, which then has a tail probability of zero.</summary>
    bool FitsToExtremes => false;
}

/// <summary>A law with a location or a scale.</summary>
internal interface IPivotal
{
    /// <summary>Whether only those are estimated, so that null distributions do not depend on their values.</summary>
    bool IsPivotal { get; }
}

/// <summary>A law with a faster likelihood than the sum of its densities.</summary>
internal interface IFastLikelihood
{
    double MeanLogDensity(in FitData data);
}

/// <summary>A law whose unbounded parameters are not in the units of its values.</summary>
internal interface IParameterUnits
{
    /// <summary>The natural size of a change in the parameter.</summary>
    double UnitOf(int parameter);
}

/// <summary>A law that turns into another as its parameters run to an end of their range.</summary>
internal interface IHasLimit
{
    /// <summary>Which limit the present parameters are at, as a clause, given which were estimated. Null if none.</summary>
    string? Limit(ReadOnlySpan<bool> estimated);
}

/// <summary>A family of location and scale, on its values or on their logs, whose estimates' errors are therefore pivots.</summary>
internal interface ILocationScale
{
    /// <summary>Whether no other parameter is estimated.</summary>
    bool HasPivots => true;

    bool IsOfLogs { get; }
}

/// <summary>A discrete law whose estimates have exact confidence limits.</summary>
internal interface IExactLimits
{
    /// <summary>The parameters at each corner of the confidence region. None if these free parameters have no exact one.</summary>
    double[][] Corners(in FitData data, double alpha);
}
