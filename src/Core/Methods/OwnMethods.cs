using GofNotebooks.Methods.Inputs;
using GofNotebooks.Samples;

namespace GofNotebooks.Methods;

/// <summary>A user's function as a method. Each call gets its own copy of the data, which it is free to change.</summary>
internal sealed class OwnMethods(string name, bool suppliesPValue)
{
    private const string Description = "Your own statistic. Large values reject.";

    private static readonly DataKind[] Counts = [DataKind.Discrete, DataKind.Unordered];

    private PValueSource Source => suppliesPValue ? PValueSource.Supplied : PValueSource.None;

    public Method Continuous(Func<double[], Law, (double, double)> function) =>
        new(name)
        {
            Description = Description,
            OwnPValue = Source,
            Kinds = [DataKind.Continuous],
            Formulas = [Formula.On<ContinuousData>(data => Call(function, data, OnSample))],
        };

    public Method Counted(Func<double[], double[], double[], (double, double)> function) =>
        new(name)
        {
            Description = Description,
            OwnPValue = Source,
            Kinds = Counts,
            Formulas = [Formula.On<CountedData>(data => Call(function, data, OnClasses))],
        };

    public Method ContinuousPair(Func<double[], double[], (double, double)> function) =>
        new(name)
        {
            Description = Description,
            OwnPValue = Source,
            Kinds = [DataKind.Continuous],
            Formulas = [Formula.On<PairData>(data => Call(function, data, OnValues))],
        };

    public Method CountedPair(Func<double[], double[], double[], (double, double)> function) =>
        new(name)
        {
            Description = Description,
            OwnPValue = Source,
            Kinds = Counts,
            Formulas = [Formula.On<PairData>(data => Call(function, data, OnCounts))],
        };

    private static (double, double) OnSample(Func<double[], Law, (double, double)> function, ContinuousData data) =>
        function(data.Workspace<Copies>().Of(0, data.Values), data.IsFitted ? Law.Snapshot(data.Law) : new Law(data.Law));

    private static (double, double) OnClasses(Func<double[], double[], double[], (double, double)> function, CountedData data)
    {
        Copies copies = data.Workspace<Copies>();
        return function(copies.Of(0, data.Table.Values), copies.Of(1, data.Counts), copies.Of(2, data.Table.P));
    }

    private static (double, double) OnValues(Func<double[], double[], (double, double)> function, PairData data)
    {
        Copies copies = data.Workspace<Copies>();
        double[] x = copies.Room(0, (int)data.Pool.N);
        double[] y = copies.Room(1, (int)data.Pool.M);
        ReadOnlySpan<double> first = data.First;
        int filledX = 0;
        int filledY = 0;
        for (int j = 0; j < first.Length; j++)
        {
            int endX = (int)first[j];
            int endY = (int)data.Pool.UpTo[j] - endX;
            x.AsSpan(filledX..endX).Fill(data.Pool.Values[j]);
            y.AsSpan(filledY..endY).Fill(data.Pool.Values[j]);
            filledX = endX;
            filledY = endY;
        }
        return function(x, y);
    }

    private static (double, double) OnCounts(Func<double[], double[], double[], (double, double)> function, PairData data)
    {
        Copies copies = data.Workspace<Copies>();
        ReadOnlySpan<double> first = data.First;
        double[] x = copies.Room(1, first.Length);
        double[] y = copies.Room(2, first.Length);
        for (int j = 0; j < first.Length; j++)
        {
            x[j] = j == 0 ? first[0] : first[j] - first[j - 1];
            y[j] = data.Pool.Ties[j] - x[j];
        }
        return function(copies.Of(0, data.Pool.Values[..^1]), x, y);
    }

    private Measure Call<TFunction, TData>(TFunction function, TData data, Func<TFunction, TData, (double, double)> apply)
    {
        double statistic;
        double p;
        try
        {
            (statistic, p) = apply(function, data);
        }
        catch (Exception e) when (UserCode.Blame(e, "statistic", name))
        {
            throw;
        }
        if (p is < 0 or > 1)
            throw new InputException($"The statistic '{name}' returned the p-value {Text.Exact(p)}, which is not from 0 to 1.");
        return suppliesPValue ? new Measure(statistic, -Math.Log(p), ScoreForm.Surprise) : statistic;
    }

    // An array for each of a function's arguments.
    private sealed class Copies
    {
        private readonly double[][] _arrays =
        [
            [],
            [],
            [],
        ];

        public double[] Room(int argument, int length)
        {
            if (_arrays[argument].Length != length)
                _arrays[argument] = new double[length];
            return _arrays[argument];
        }

        public double[] Of(int argument, ReadOnlySpan<double> source)
        {
            double[] copy = Room(argument, source.Length);
            source.CopyTo(copy);
            return copy;
        }
    }
}
