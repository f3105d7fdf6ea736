using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Conclusions.Intervals;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Fits;

/// <summary>One sample against its fitted law.</summary>
internal sealed class FitComparison : Comparison
{
    private readonly FitQuestion _question;
    private readonly Law _fitted;
    private readonly ClassTable? _classes;
    private readonly double[] _masses;
    private readonly double[] _beyond;

    // Where each slice begins among the classes; without classes, the edges of the slices.
    private readonly int[] _starts = [];
    private readonly double[] _edges = [];

    public FitComparison(FitQuestion question, Law fitted, ClassTable? classes)
    {
        _question = question;
        _fitted = fitted;
        _classes = classes;
        Slice[] slices;
        if (classes is null)
        {
            slices = ContinuousSlices.Of(Data, fitted.Specified, question.Law.Prototype.FitsToExtremes);
            _edges = [double.NegativeInfinity, .. slices[1..].Select(slice => slice.Lower), double.PositiveInfinity];
        }
        else
        {
            _starts = Slice.Starts(classes.UpTo, Slice.Most);
            slices = ClassSlices(classes);
        }
        _masses = Masses(fitted.Specified);
        _beyond = new double[_masses.Length];
        for (int j = _masses.Length - 2; j >= 0; j--)
            _beyond[j] = _beyond[j + 1] + _masses[j + 1];
        Slices = [.. slices.Zip(_masses, (slice, mass) => slice with { Expected = Data.Size * mass })];
        bool isContinuous = classes is null || (question.Grid is not null && !fitted.IsDiscrete);

        // Rounding one way moves what is written of the law by half a cell.
        double median = fitted.Quantile(0.5);
        double offset = question.Grid is { Direction: not RoundingDirection.Nearest } grid
            ? grid.Round(median) - grid.Centre(median)
            : 0;
        Shapes = (
            Shape.Of(question.Grid is null ? Data : question.Recorded),
            isContinuous ? Shape.Of(fitted).Moved(offset) : Shape.Of(classes!)
        );
    }

    public override Slice[] Slices { get; }

    public override (Shape Data, Shape Other) Shapes { get; }

    public override IEnumerable<double[]> Estimated =>
        Enumerable
            .Range(0, _fitted.Parameters.Count)
            .Where(i => _question.Law.Prototype.Free[i])
            .Select(Score)
            .OfType<double[]>();

    public override (double Gain, Finding Finding)? Size
    {
        get
        {
            if (_question.Options.Rate is not { } rate)
                return null;
            string text = $"There are {Text.Count(Data.Size)} values in all, where about {About(rate)} were expected.";
            return (Special.Deviance(Data.Size, rate), new Finding("size", text));
        }
    }

    public override Finding? Overwhelming
    {
        get
        {
            // They stand clear of the rest by this many times its whole range.
            const double Clearance = 5;

            // Heavily tied values that are said to be exact make a staircase, of which any shape is a side effect.
            bool isStaircase = _question.Options.Resolution is 0 && _classes is null && Data.Tally().Values.Length < Data.Size / 10;
            if (isStaircase && Data.Grid is { IsUniform: true } grid && Multiples.CountIn(Data, grid.Step) == Data.Size)
            {
                Slice all = Join(Slices) with { Expected = 0 };
                return new("heaping", Counted(all, $"multiples of {Text.Exact(grid.Step)}"));
            }
            if (_question.Law.IsFullySpecified)
                return null;
            Func<double, double> atRank = Shape.ByRank(_question.Recorded);
            double n = Data.Size;
            int SliceOf(double value) => Math.Max(0, Array.FindLastIndex(Slices, slice => slice.Lower < value));
            for (int k = 1; k <= Math.Min(50, n / 10); k++)
            {
                if (atRank(n - k + 1) - atRank(n - k) > Clearance * (atRank(n - k) - atRank(1)))
                    return OfOutliers(SliceOf(atRank(n - k + 1)), Slices.Length);
                if (atRank(k + 1) - atRank(k) > Clearance * (atRank(n) - atRank(k + 1)))
                    return OfOutliers(0, SliceOf(atRank(k)) + 1);
            }
            return null;
        }
    }

    public override Finding? Peaks =>
        TwoPeaks.Of(_question.Recorded, "The data", (from, to) => _fitted.Cdf(to) - _fitted.Cdf(from));

    private Sample Data => _question.Data;

    // Null for exact values.
    private RoundingGrid? RecordedGrid
    {
        get
        {
            if (_fitted.IsDiscrete)
                return RoundingGrid.Whole;
            if (_question.Options.Resolution is 0)
                return _question.Grid;
            return _question.Grid is { IsNominal: false } tested ? tested : _question.Recorded.Grid ?? _question.Grid;
        }
    }

    public override void Draw(RandomStream random, Span<double> counts) =>
        CountDraws.Multinomial(random, Data.Size, _masses, _beyond, counts);

    public override Finding OfRange(int from, int to)
    {
        Slice range = Join(Slices[from..to]);
        bool isExcess = range.Observed > range.Expected;
        // The first or last class is no tail if it holds much of the law.
        bool isTail = (from == 0 || to == Slices.Length) && (to - from > 1 || range.Expected < 0.02 * Data.Size);
        string kind = (isTail, isExcess) switch
        {
            (true, true) => "longTail",
            (true, false) => "cutTail",
            (false, true) => "bump",
            (false, false) => "gap",
        };
        return Ranged(kind, Counted(range, Where(from, to)), range);
    }

    // Outliers lie where less than half a value is expected.
    public override Finding? OfOutliers(int from, int to)
    {
        Slice range = Join(Slices[from..to]);
        if (range.Observed > Math.Max(3, 0.1 * Data.Size) || range.Expected >= 0.5)
            return null;
        if (Data.Bins is { Grid: null })
            return Ranged("outlier", Counted(range, Where(from, to)), range);

        bool isLow = from == 0;
        Func<double, double> atRank = Shape.ByRank(_question.Recorded);
        double least = Text.Rounded(atRank(isLow ? 1 : Data.Size + 1 - range.Observed), 14);
        double most = Text.Rounded(atRank(isLow ? range.Observed : Data.Size), 14);
        if (_classes is null)
            range = range with { Expected = Data.Size * (isLow ? _fitted.Cdf(most) : _fitted.Survival(least)) };

        string end = isLow ? "smallest" : "largest";
        string values = least == most ? Text.Number(least) : $"{Text.Number(least)} to {Text.Number(most)}";
        string subject =
            range.Observed == 1
                ? $"The {end} value, {values}, is"
                : $"The {Text.Count(range.Observed)} {end} values, {values}, are";
        string claim =
            range.Expected < 0.01
                ? "far beyond the distribution's reach"
                : $"unusually far out, where about {About(range.Expected)} were expected";
        return Ranged("outlier", $"{subject} {claim}.", range with { Lower = least, Upper = most });
    }

    public override (Finding Finding, double MostGain)? OfMultiples(double unit, Slice total)
    {
        if (unit <= RecordedGrid?.Step)
            return null;

        if (Array.Exists(Slices, slice => slice.Kind == SliceKind.Interval))
        {
            double chance = RecordedGrid is { } grid ? Multiples.Chance(_fitted, grid, unit) : 0;
            total = total with { Observed = Multiples.CountIn(_question.Recorded, unit), Expected = Data.Size * chance };
        }
        string where = $"{(total.Observed == 1 ? "a multiple" : "multiples")} of {Text.Exact(unit)}";
        bool isExcess = total.Observed > total.Expected + Math.Sqrt(total.Expected);
        double gain =
            Special.Deviance(total.Observed, Math.Max(total.Expected, 1e-290))
            + Special.Deviance(Data.Size - total.Observed, Data.Size - total.Expected);
        return isExcess ? (new Finding("heaping", Counted(total, where)), gain) : null;
    }

    private static string Counted(Slice range, string where)
    {
        string found = range.Observed switch
        {
            0 => "No value is",
            1 => "Only 1 value is",
            _ => $"{(range.Observed < range.Expected ? "Only " : "")}{Text.Count(range.Observed)} values are",
        };
        if (range.Observed == 1 && range.Expected < 1)
            found = "1 value is";
        string expected = range.Expected < 0.01 ? "none were" : $"about {About(range.Expected)} were";
        return $"{found} {where}, where {expected} expected.";
    }

    private Slice[] ClassSlices(ClassTable table)
    {
        var counts = new double[table.Count];
        Data.View.Tally(table.Values, counts);
        Slice OfClass(int i) => Data.Bins is { } bins ? OfBin(bins, i) : OfValue(table.Values, i);
        return
        [
            .. _starts.Zip(
                _starts[1..],
                (from, to) =>
                    (to - from == 1 ? OfClass(from) : Join([OfClass(from), OfClass(to - 1)])) with
                    {
                        Observed = counts[from..to].Sum(),
                    }
            ),
        ];
    }

    private static Slice OfValue(ReadOnlySpan<double> values, int i)
    {
        double below = i > 0 ? values[i] - values[i - 1] : 1;
        double above = i + 1 < values.Length ? values[i + 1] - values[i] : 1;
        return new(values[i] - below / 2, values[i] + above / 2, values[i], SliceKind.Exact);
    }

    private double[] Masses(Distribution law)
    {
        if (_classes is null)
        {
            Tails[] levels = Array.ConvertAll(_edges, law.At);
            return [.. levels.Zip(levels[1..], (from, to) => Math.Exp(Tails.LogBetween(from, to)))];
        }
        var p = new double[_classes.Count];
        if (_classes.Bins is { } bins)
            bins.Probabilities(law.Clone(), new Levels(), p);
        else
            p = Array.ConvertAll(_classes.Values.ToArray(), value => Math.Exp(law.LogDensity(value)));
        return [.. _starts.Zip(_starts[1..], (from, to) => p[from..to].Sum())];
    }

    // By a small step in whichever direction the law allows.
    private double[]? Score(int parameter)
    {
        Distribution law = _fitted.Specified.Clone();
        double value = law.Theta[parameter];
        double unit = law.Parameters[parameter].IsUnbounded ? law.InterquartileRange : Math.Abs(value);
        double step = law.Parameters[parameter].IsWhole ? 1 : 1e-5 * unit;
        foreach (double moved in new[] { value + step, value - step })
        {
            law.Theta[parameter] = moved;
            if (law.Update())
                return
                [
                    .. Masses(law)
                        .Zip(_masses, (after, before) => after > 1e-290 && before > 1e-290 ? Math.Log(after / before) : 0),
                ];
        }
        return null;
    }
}
