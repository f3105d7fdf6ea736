using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Discrete;

/// <summary>A law of Panjer's class: the mass at k is that at k − 1 times (a·k + b)/k.</summary>
internal abstract class PanjerLaw(string name, params Parameter[] parameters) : DiscreteLaw(name, parameters)
{
    // Products start afresh this often, which holds their rounding to 1e-13.
    private const int Stretch = 128;

    // So many masses take about as long as one tail probability of a law with a large mean.
    private const int MassesPerTail = 300;

    protected abstract (double A, double B) Ratio { get; }

    /// <summary>At many points, the masses between them are summed from both ends.</summary>
    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        int first = Sorted.CountBelow(x, Lower);
        int end = Sorted.CountBelow(x, Upper);
        if (end - first < Stretch || x[end - 1] - x[first] > MassesPerTail * (end - first) || x[end - 1] > Limits.Count)
        {
            base.Evaluate(x, levels);
            return;
        }

        levels.Reset(x.Length);
        double origin = Math.Floor(x[first]);
        using var buffer = new RentedBuffer((int)(x[end - 1] - origin));
        Span<double> masses = buffer.Span;
        Masses(origin + 1, masses);
        Span<double> p = levels.P;
        Span<double> q = levels.Q;
        p[first] = At(x[first]).P;
        q[end - 1] = At(x[end - 1]).Q;
        for (int i = first + 1; i < end; i++)
        {
            q[i - 1] = Simd.Sum(masses[(int)(x[i - 1] - origin)..(int)(x[i] - origin)], [], new Affine(0, 1));
            p[i] = p[i - 1] + q[i - 1];
        }
        for (int i = end - 2; i >= first; i--)
            q[i] += q[i + 1];
        for (int i = 0; i < x.Length; i++)
            levels[i] = i >= first && i < end && Math.Min(p[i], q[i]) > 1e-250 ? Tails.FromBoth(p[i], q[i]) : At(x[i]);
    }

    [MethodImpl(Simd.Hot)]
    public override void Masses(double first, Span<double> masses)
    {
        (double a, double b) = Ratio;
        double upper = Upper;
        double mass = 0;
        for (int i = 0; i < masses.Length; i++)
        {
            double k = first + i;
            bool continues = i % Stretch > 0 && mass > 1e-290 && k <= upper;
            mass = continues ? mass * ((a * k + b) / k) : Math.Exp(LogDensity(k));
            masses[i] = mass;
        }
    }
}
