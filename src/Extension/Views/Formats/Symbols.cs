namespace GofNotebooks.Views.Formats;

/// <summary>The names of Greek letters and mathematical signs, for formats whose fonts lack them. They are TeX's names.</summary>
internal static class Symbols
{
    private const string Pairs =
        "α alpha β beta γ gamma δ delta ε epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu µ mu ν nu ξ xi π pi ρ rho "
        + "σ sigma ς varsigma τ tau υ upsilon φ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma "
        + "Υ Upsilon Φ Phi Ψ Psi Ω Omega ≤ le ≥ ge ≠ ne ≈ approx ± pm ∞ infty · cdot × times ÷ div √ surd → rightarrow "
        + "← leftarrow ∂ partial ∑ Sigma ∫ int ∈ in ∼ sim ▲ uparrow ▼ downarrow";

    public static IReadOnlyDictionary<char, string> Names { get; } =
        Pairs.Split(' ').Chunk(2).ToDictionary(pair => pair[0][0], pair => pair[1]);

    /// <summary>What stands for a character that cannot be written at all.</summary>
    public static string CodeOf(Rune rune) => $"U+{rune.Value:X4}";
}
