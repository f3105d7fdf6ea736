using GofNotebooks.Questions.Groups;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks;

/// <summary>Do these groups all come from the same law, and if not, which differ?</summary>
public static class SeveralSamples
{
    /// <summary>Compares three or more samples of values, counts, histograms or labels, by permutation.</summary>
    /// <exception cref="InputException">The data or options cannot be used.</exception>
    public static SeveralSampleResult Test(IEnumerable<Sample> samples, TwoSampleOptions? options = null)
    {
        options ??= new();
        RunControl control = options.Start();
        return new GroupsQuestion([.. samples], options).Answer(control);
    }
}
