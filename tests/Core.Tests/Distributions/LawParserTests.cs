namespace GofNotebooks.Tests;

public class LawParserTests
{
    [Theory]
    [InlineData("normal", "normal(mean=?, sd=?)")]
    [InlineData(" Normal ( 0 , ? ) ", "normal(mean=0, sd=?)")]
    [InlineData("normal(mean=0)", "normal(mean=0, sd=?)")]
    [InlineData("gamma(rate=2, shape=1e1)", "gamma(shape=10, rate=2)")]
    [InlineData("normal(−2^2, sqrt(9)/2 + 1)", "normal(mean=-4, sd=2.5)")]
    [InlineData("t", "t(df=?, location=?, scale=?)")]
    [InlineData("t(5)", "t(df=5, location=0, scale=1)")]
    [InlineData("chisquare", "chisquare(df=?, ncp=0)")]
    [InlineData("truncated(exponential, 0, inf)", "truncated(exponential(rate=?), 0, inf)")]
    [InlineData(
        "mixture(0.9: normal(0, 1), 0.1: cauchy(0, ?))",
        "mixture(0.9: normal(mean=0, sd=1), 0.1: cauchy(location=0, scale=?))"
    )]
    [InlineData("mixture(exponential, exponential)", "mixture(?: exponential(rate=?), ?: exponential(rate=?))")]
    [InlineData("categorical(1, 3)", "categorical(p1=0.25, p2=0.75)")]
    public void Expressions_are_read_and_written_back_with_names(string text, string expected)
    {
        Assert.Equal(expected, Laws.Parse(text).ToString());
        Assert.Equal(expected, Laws.Parse(expected).ToString());
    }

    [Theory]
    [InlineData("nromal", "Did you mean 'normal'")]
    [InlineData("normal(0, -1)", "sd must be a finite number above 0, not -1")]
    [InlineData("normal(0, 1, 2)", "takes 2 parameters")]
    [InlineData("normal(0, mean=1)", "mean is given twice")]
    [InlineData("gamma(2, scale=3)", "gamma(shape, rate)")]
    [InlineData("normal(0, 1", "expected ')'")]
    [InlineData("normal(mu, 1)", "'mu' is not a number")]
    [InlineData("uniform(2, 1)", "lower must be below upper")]
    [InlineData("binomial(2.5, 0.5)", "whole number")]
    [InlineData("triangular(0, 0.5, 1)", "lower, upper, mode")]
    [InlineData("truncated(exponential(1), -3, -1)", "no probability")]
    [InlineData("mixture(0.5: normal, 0.4: normal)", "sum to 1")]
    [InlineData("mixture(0.5: normal, 0.5: poisson)", "all continuous or all discrete")]
    [InlineData("categorical(0.2, 0.3)", "sum to 0.5")]
    [InlineData("", "the name of a distribution")]
    public void Mistakes_are_named(string text, string words) => Refused(() => Laws.Parse(text), words);

    [Fact]
    public void Deep_nesting_is_refused_before_the_stack_is_in_danger()
    {
        Refused(() => Laws.Parse(string.Concat(Enumerable.Repeat("truncated(", 5000))), "nested");
        Refused(() => Laws.Parse("normal(" + new string('(', 50_000)), "nested");
        Refused(() => Laws.Parse("normal(" + new string('-', 50_000)), "nested");
    }

    [Fact]
    public void Any_text_gives_a_usable_law_or_our_own_error()
    {
        Gen<string> number = OneOf("0", "1", "-1", "0.5", "3", "?", "1e-300", "1e300", "1e12", "inf", "0/0", "mean=2", "'", "");
        Gen<string> plain = OneOf([.. Catalogue.Names])
            .Select(number.Array[0, 3], (name, values) => $"{name}({string.Join(',', values)})");
        Gen<string> composed = Gen.OneOf(
            Gen.Select(plain, number, number, (law, a, b) => $"truncated({law},{a},{b})"),
            Gen.Select(plain, plain, (a, b) => $"mixture(.5:{a},.5:{b})")
        );
        Gen<string> noise = Gen.OneOf(number, plain, OneOf("(", ")", ",", ":", "=", "^", "*", " ", "\0", "\ud800", "mixture("))
            .Array[0, 8]
            .Select(string.Concat);
        int parsed = 0;
        ForAll(Gen.OneOf(plain, composed, noise), 20_000, text =>
        {
            try
            {
                Law law = Laws.Parse(text);
                parsed++;
                if (law.IsFullySpecified)
                    Assert.InRange(law.Cdf(law.Quantile(0.5)), 0, 1);
            }
            catch (InputException e)
            {
                Assert.NotEmpty(e.Message);
            }
        });
        Assert.InRange(parsed, 1000, 19_000);
    }
}
