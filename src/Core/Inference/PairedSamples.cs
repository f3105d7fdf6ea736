using GofNotebooks.Questions.Pairs;
using GofNotebooks.Samples;

namespace GofNotebooks;

/// <summary>Do two measurements of the same subjects differ?</summary>
public static class PairedSamples
{
    /// <summary>Compares the i-th value of one sequence with the i-th of the other, by permuting within the pairs.</summary>
    /// <exception cref="InputException">The data or options cannot be used.</exception>
    public static TwoSampleResult Test<TX, TY>(IEnumerable<TX> x, IEnumerable<TY> y, TwoSampleOptions? options = null)
        where TX : System.Numerics.INumberBase<TX>
        where TY : System.Numerics.INumberBase<TY>
    {
        options ??= new();
        return new PairsQuestion(Validate.Values(x), Validate.Values(y), options).Answer(options.Start());
    }
}
