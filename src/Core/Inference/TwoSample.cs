using System.Numerics;
using GofNotebooks.Questions;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks;

/// <summary>Do these two samples come from the same law?</summary>
public static class TwoSample
{
    /// <summary>Compares two sets of raw values.</summary>
    /// <exception cref="InputException">The data or options cannot be used.</exception>
    public static TwoSampleResult Test<TX, TY>(IEnumerable<TX> x, IEnumerable<TY> y, TwoSampleOptions? options = null)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY> => Test(Named("x", () => Sample.Of(x)), Named("y", () => Sample.Of(y)), options);

    /// <summary>Compares two samples of any kind.</summary>
    /// <exception cref="InputException">The data or options cannot be used.</exception>
    public static TwoSampleResult Test(Sample x, Sample y, TwoSampleOptions? options = null)
    {
        options ??= new();
        RunControl control = options.Start();
        return Choice.Compare(x, y, options).Answer(control);
    }

    /// <summary>Makes a sample, and says which one it was if it is refused.</summary>
    internal static Sample Named(string name, Func<Sample> make)
    {
        try
        {
            return make();
        }
        catch (InputException e)
        {
            throw new InputException($"In {name}: {e.Message}", e);
        }
    }
}
