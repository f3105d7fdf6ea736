using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>The law of the leading digits of amounts that span many orders of magnitude.</summary>
internal sealed class BenfordLaw() : DiscreteLaw("benford", new Parameter("digits", 1, 4) { IsWhole = true, Default = 1 }), IOfDigits
{
    public override double Lower => double.Exp10(Theta[0] - 1);

    public override double Upper => 10 * Lower - 1;

    public override double Centre => 3 * Lower;

    public double LeadingDigits(double amount)
    {
        string written = Math.Abs(amount).ToString("E14", System.Globalization.CultureInfo.InvariantCulture);
        return written.Where(char.IsAsciiDigit).Take((int)Theta[0]).Aggregate(0, (number, digit) => 10 * number + digit - '0');
    }

    protected override double LogMass(double k) => Math.Log(Math.Log10(1 + 1 / k));

    protected override Tails TailsInside(double x) =>
        Tails.FromBoth(Math.Log10((x + 1) / Lower), Math.Log10(10 * Lower / (x + 1)));
}
