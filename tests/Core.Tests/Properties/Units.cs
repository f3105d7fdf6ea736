using System.Text.RegularExpressions;
using GofNotebooks.Calibration;

namespace GofNotebooks.Tests.Properties;

/// <summary>Finds a law in another unit by trial, so that no list of the families that are closed under it is needed.</summary>
internal static class Units
{
    private static readonly Regex Number = new($@"(?<![\w.]){Printed.Number}");
    private static readonly double[] Levels = [0.1, 0.3, 0.5, 0.7, 0.9];

    /// <summary>Null if the family is not closed. The subject still draws in the old unit.</summary>
    public static Subject? Scaled(Subject subject, double factor)
    {
        if (subject.Truth.IsDiscrete)
            return null;
        double[] points = Array.ConvertAll(Levels, subject.Truth.Quantile);
        bool IsScaled(string text)
        {
            try
            {
                Law law = Laws.Parse(text);
                return points.All(x => Math.Abs(law.Cdf(factor * x) - subject.Truth.Cdf(x)) < 1e-9);
            }
            catch (InputException)
            {
                return false;
            }
        }
        if (Rewritten($"{subject.Truth}", factor).FirstOrDefault(IsScaled) is not { } truth)
            return null;
        // What a family fixes is an end of its support.
        string fitted = Number.Replace($"{subject.Fitted}", end => Text.Exact(factor * Printed.Value(end.Value)));
        return new(subject.Name, truth, fitted, random => subject.Draw(random, 1)[0]);
    }

    // Each number is a length, a shape, a rate or the log of a length.
    private static IEnumerable<string> Rewritten(string text, double factor)
    {
        Match first = Number.Match(text);
        if (!first.Success)
            return [text];
        double value = Printed.Value(first.Value);
        double[] choices = [value * factor, value, value / factor, value + Math.Log(factor), value + Math.Log10(factor)];
        return from moved in choices.Distinct()
               from rest in Rewritten(text[(first.Index + first.Length)..], factor)
               select text[..first.Index] + Text.Exact(moved) + rest;
    }
}
