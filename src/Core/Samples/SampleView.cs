using GofNotebooks.Numerics;

namespace GofNotebooks.Samples;

/// <summary>Ascending values, each with a count and a weight; an empty span stands for ones. Values may repeat.</summary>
internal readonly ref struct SampleView(
    ReadOnlySpan<double> values,
    ReadOnlySpan<double> counts = default,
    ReadOnlySpan<double> weights = default
)
{
    public ReadOnlySpan<double> Values { get; } = values;

    public ReadOnlySpan<double> Counts { get; } = counts;

    public ReadOnlySpan<double> Weights { get; } = weights;

    public int Length => Values.Length;

    public double Size => Counts.IsEmpty ? Length : Simd.Sum(Counts, [], new Affine(0, 1));

    public double TotalMass => Weights.IsEmpty ? Size : Simd.Sum(Weights, Counts, new Affine(0, 1));

    public double EffectiveSize =>
        Weights.IsEmpty ? Size : TotalMass * TotalMass / Simd.Sum(Weights, Counts, new SquaredDistance(0, 1));

    public double CountAt(int i) => Counts.IsEmpty ? 1 : Counts[i];

    public double WeightAt(int i) => Weights.IsEmpty ? 1 : Weights[i];

    /// <summary>The values again, if they will never change and so need not be copied to be kept.</summary>
    public double[]? Lasting { get; init; }

    public double MassAt(int i) => CountAt(i) * WeightAt(i);

    /// <summary>Each value's count times its weight, in the room given. Empty if they are all 1.</summary>
    public ReadOnlySpan<double> Masses(ref double[] room)
    {
        if (Weights.IsEmpty)
            return Counts;
        Span<double> masses = Buffers.Take(ref room, Length);
        for (int i = 0; i < masses.Length; i++)
            masses[i] = MassAt(i);
        return masses;
    }

    /// <summary>The smallest and largest values that carry any mass.</summary>
    public (double Min, double Max) Range()
    {
        int first = 0;
        int last = Length - 1;
        while (first < last && MassAt(first) == 0)
            first++;
        while (last > first && MassAt(last) == 0)
            last--;
        return (Values[first], Values[last]);
    }

    /// <summary>How many of the values are the same as the one before.</summary>
    [MethodImpl(Simd.Hot)]
    public int Repeats()
    {
        int repeats = 0;
        for (int i = 1; i < Length; i++)
            repeats += Values[i] == Values[i - 1] ? 1 : 0;
        return repeats;
    }

    /// <summary>Each value that has any mass, once, with that mass.</summary>
    [MethodImpl(Simd.Hot)]
    public (double[] Values, double[] Masses) Distinct()
    {
        int most = Length - Repeats();
        double[] values = GC.AllocateUninitializedArray<double>(most);
        double[] masses = GC.AllocateUninitializedArray<double>(most);
        int count = 0;
        for (int i = 0; i < Length; i++)
        {
            if (MassAt(i) == 0)
                continue;
            if (count == 0 || values[count - 1] != Values[i])
            {
                values[count] = Values[i];
                masses[count++] = 0;
            }
            masses[count - 1] += MassAt(i);
        }
        Array.Resize(ref values, count);
        Array.Resize(ref masses, count);
        return (values, masses);
    }

    /// <summary>Adds up the mass at each of the ascending class values, among which all of this sample's mass lies.</summary>
    [MethodImpl(Simd.Hot)]
    public void Tally(ReadOnlySpan<double> classes, Span<double> masses)
    {
        masses.Clear();
        int j = 0;
        for (int i = 0; i < Length; i++)
        {
            while (j < classes.Length - 1 && classes[j] < Values[i])
                j++;
            masses[j] += MassAt(i);
        }
    }
}
