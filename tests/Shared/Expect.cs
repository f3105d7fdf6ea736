using System.Text.Json;
using CsCheck;

namespace GofNotebooks.Tests;

/// <summary>Assertions and inputs that all the test projects use.</summary>
internal static class Expect
{
    public static string ReferencePath(string name) => Path.Combine(AppContext.BaseDirectory, "Reference", name);

    public static JsonElement Reference(string name) => JsonDocument.Parse(File.ReadAllText(ReferencePath(name))).RootElement;

    /// <summary>Within a tolerance relative to the expected value, or to <paramref name="floor"/> if that is larger.</summary>
    public static void Close(double expected, double actual, double tolerance, string what = "", double floor = 0) =>
        Assert.True(
            expected == actual
                || (double.IsFinite(expected) && Math.Abs(actual - expected) <= tolerance * Math.Max(floor, Math.Abs(expected))),
            $"{what}: expected {expected:R} but got {actual:R}"
        );

    /// <summary>Within four standard errors of a true share, which chance exceeds about once in 16,000 checks.</summary>
    public static void Share(double expected, double actual, int trials, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= 4 * Math.Sqrt(expected * (1 - expected) / trials),
            $"{what}: expected {expected} but got {actual} in {trials} trials"
        );

    public static void Refused(Func<object?> action, params string[] words)
    {
        string message = Assert.Throws<InputException>(action).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    /// <summary>Fails with every line in full.</summary>
    public static void None(string[] lines) => Assert.True(lines.Length == 0, string.Join('\n', lines));

    public static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    /// <summary>Checks a property on generated cases that are the same in every run, and names the case that fails.</summary>
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < count; i++)
        {
            T example = cases.Generate(random, null, out _);
            try
            {
                property(example);
            }
            catch (Exception e)
            {
                throw new InvalidOperationException($"Case {i} failed: {Check.Print(example)}", e);
            }
        }
    }
}
