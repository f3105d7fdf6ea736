using GofNotebooks.Distributions.Composite;
using GofNotebooks.Distributions.Discrete;
using GofNotebooks.Distributions.Fitting;

namespace GofNotebooks.Inference;

/// <summary>Refuses goodness-of-fit questions that make no sense, and explains fits that fail.</summary>
internal static class FitChecks
{
    public static void Options(Sample data, Law law, GoodnessOfFitOptions options)
    {
        bool simulatesWeights = options.DrawnFrom is not null || options.Sampler is not null;
        bool weighted = data.Weights is not null || simulatesWeights || options.Weight is not null;
        bool grouped = data.Bins is not null || data.Labels is not null;
        bool minimises = options.Estimator == Estimator.MinimumChiSquare;
        Term? grouping = options switch
        {
            { Bins: not null } => Term.Bins,
            { Resolution: not (null or 0) } => Term.Resolution,
            _ => null,
        };

        if (data.Censoring is not null)
        {
            Refuse(
                law.IsDiscrete || law.Prototype is InflatedLaw,
                $"Censored data needs a continuous distribution, which {law.Name} is not."
            );
            Refuse(
                law.Prototype.FitsToExtremes,
                $"An end of the support of {law.Name} cannot be estimated from censored data. Give its value."
            );
            Refuse(
                weighted
                    || minimises
                    || grouping is not null
                    || options.Rate is not null
                    || options.PValues == PValueMode.Asymptotic,
                $"Censored data cannot be used with {Term.Weights}, {Term.Bins}, {Term.Resolution}, {Term.Rate}, {Term.MinimumChiSquare} or {Term.Asymptotic}."
            );
            int observed = data.Censoring.Count(kind => kind == Censoring.None);
            Refuse(
                observed < law.Prototype.FreeCount,
                $"Too few values: fitting {law.Name} needs {law.Prototype.FreeCount} that are not censored, but the data has {observed}."
            );
        }
        Refuse(
            options.Quantiles.Any(level => level is not (> 0 and < 1)),
            $"{Term.Quantiles} must lie between 0 and 1. For the 99% point write 0.99."
        );
        Refuse(
            options.Bins is not null && options.Resolution is not (null or 0),
            $"{Term.Bins} and {Term.Resolution} both choose the bins. Give one of them."
        );
        Refuse(grouping is not null && grouped, $"{grouping} is for raw values, but this data is grouped already.");
        Refuse(
            grouping is not null && law.IsDiscrete,
            $"{grouping} is for a continuous distribution, but {law.Name} is discrete."
        );
        Refuse(minimises && law.IsFullySpecified, $"{Term.MinimumChiSquare} needs a distribution with parameters to estimate.");
        Refuse(
            minimises && law.Prototype.Parameters.Where((p, i) => p.IsWhole && law.Prototype.Free[i]).Any(),
            $"{Term.MinimumChiSquare} cannot estimate a whole-number parameter. Give its value."
        );
        Refuse(
            minimises && weighted,
            $"{Term.MinimumChiSquare} cannot be used with {Term.Weights}: weighted data has no chi-square method."
        );
        Refuse(
            options.Rate is not null && weighted,
            $"{Term.Rate} cannot be used with {Term.Weights}: weights say nothing of the sample size."
        );
        Refuse(options.DrawnFrom is not null && options.Sampler is not null, "Give DrawnFrom or Sampler, not both.");
        Refuse(
            options.Sampler is not null && options.Weight is null,
            "Sampler needs Weight, the function that weights its draws."
        );
        Refuse(weighted && data.Labels is not null, "Labelled categories cannot have weights.");
        Refuse(simulatesWeights && data.Bins is not null, $"{Term.DrawnFrom} needs the values themselves, not a histogram.");
        Refuse(
            simulatesWeights && data.Size > Limits.SimulatedSize,
            $"{Term.DrawnFrom} simulates each observation, and so takes at most {Text.Count(Limits.SimulatedSize)}."
        );
        Refuse(
            weighted && !simulatesWeights && !law.IsFullySpecified,
            $"With {Term.Weights} alone every parameter of the distribution must be given. To estimate some, name the distribution that the data was drawn from with {Term.DrawnFrom}."
        );
        bool hasClasses = grouped || grouping is not null || law.IsDiscrete;
        bool hasLimitLaws = !weighted && !hasClasses && law.IsFullySpecified && options.Rate is null;
        Refuse(
            options.PValues == PValueMode.Asymptotic && !hasLimitLaws,
            $"{Term.Asymptotic} needs raw, unweighted values and a fully specified continuous distribution. For a very large sample use {Term.Bins}."
        );
        if (options.Rate is { } rate)
        {
            Refuse(!(rate > 0), $"{Term.Rate} must be positive, not {Text.Exact(rate)}.");
            Limits.Check(rate, 0, hasClasses ? Limits.Count : Limits.SimulatedSize, Term.Rate);
        }

        int fewest = Math.Max(2, law.Prototype.FreeCount + 1);
        Refuse(
            data.Size < fewest,
            $"Too few values: testing {law.Name} needs at least {fewest}, but the data has {Text.Count(data.Size)}."
        );
        if (
            law.IsDiscrete
            && !grouped
            && law.Prototype is not CategoricalLaw
            && Array.FindIndex(data.Values, x => !double.IsInteger(x)) is >= 0 and int at
        )
            throw new InputException(
                $"{law.Name} is a distribution on the whole numbers, but the data has {Text.Exact(data.Values[at])}. Choose a continuous distribution."
            );
        if (
            law.IsFullySpecified
            || grouped
            || options.Resolution is not (null or 0)
            || Outside(data, law, strictly: true) is not { } outside
        )
            return;
        // A value may have been rounded to just beyond the support.
        (double lower, double upper) = law.Prototype.Reach;
        (double min, double max) = data.View.Range();
        if (
            law.IsDiscrete
            || options.Resolution is 0
            || data.Grid is not { } grid
            || grid.Upper(min) <= lower
            || grid.Lower(max) >= upper
        )
            throw outside;
    }

    public static InputException Failure(FitSetting setting)
    {
        Sample data = setting.Data;
        Law law = setting.Law;
        (double min, double max) = data.View.Range();
        if (law.IsFullySpecified || (law.IsDiscrete && max - min >= Limits.Classes))
        {
            return new InputException(
                setting.Bins is null
                    ? $"{law} and the data span more than {Text.Count(Limits.Classes)} whole numbers. Group the data with {Term.BinEnds}."
                    : $"{law} gives no probability to the bins, which run from {Text.Exact(setting.Bins.Lower[0])} to {Text.Exact(setting.Bins.Upper[^1])}."
            );
        }
        if (min == max)
            return new InputException(
                $"Cannot fit {law.Name}: the data has no spread ({(data.Bins is null ? $"every value is {Text.Exact(min)}" : "it all lies in one bin")})."
            );
        return Outside(data, law, strictly: false)
            ?? new InputException(
                $"Cannot fit {law} to this data: no maximum of the likelihood was found. Give some of its parameters, or choose another distribution."
            );
    }

    private static InputException? Outside(Sample data, Law law, bool strictly)
    {
        (double min, double max) = data.View.Range();
        (double lower, double upper) = law.Prototype.Reach;
        bool low = strictly ? min < lower : min <= lower;
        bool high = strictly ? max > upper : max >= upper;
        if (!(low || high) || (!strictly && law.IsDiscrete))
            return null;
        double stray = low ? min : max;
        string value = data.Bins is { } bins
            ? $"a count in the bin {bins.Describe(Array.IndexOf(bins.Middle, stray))}"
            : Text.Exact(stray);
        string where = min < lower || max > upper ? "outside" : "on the edge of";
        string advice =
            where == "outside" || data.Bins is not null
                ? "Choose another distribution."
                : $"If the values are rounded, give {Term.Resolution}.";
        return new InputException(
            $"Cannot fit {law.Name}: the data has {value}, {where} its range of {Text.Exact(lower)} to {Text.Exact(upper)}. {advice}"
        );
    }

    private static void Refuse(bool condition, string message)
    {
        if (condition)
            throw new InputException(message);
    }
}
