namespace GofNotebooks.Numerics;

/// <summary>An elementwise function that plugs into <see cref="Simd.Map"/> and <see cref="Simd.Sum"/>.</summary>
internal interface IVectorMap
{
    Vec Apply(Vec x);
}

/// <summary>offset + slope·x.</summary>
internal readonly struct Affine(double offset, double slope) : IVectorMap
{
    [MethodImpl(Simd.Inline)]
    public Vec Apply(Vec x) => Simd.Fma(x, Simd.All(slope), offset);
}

/// <summary>(x − centre)/scale.</summary>
internal readonly struct Standardise(double centre, double scale) : IVectorMap
{
    private readonly double _inverse = 1 / scale;

    [MethodImpl(Simd.Inline)]
    public Vec Apply(Vec x) => (x - Simd.All(centre)) * _inverse;
}

/// <summary>((x − centre)/scale)².</summary>
internal readonly struct SquaredDistance(double centre, double scale) : IVectorMap
{
    private readonly Standardise _standard = new(centre, scale);

    [MethodImpl(Simd.Inline)]
    public Vec Apply(Vec x)
    {
        Vec z = _standard.Apply(x);
        return z * z;
    }
}

/// <summary>|x − centre|.</summary>
internal readonly struct Distance(double centre) : IVectorMap
{
    [MethodImpl(Simd.Inline)]
    public Vec Apply(Vec x) => Vec.Abs(x - Simd.All(centre));
}

/// <summary>log(offset + slope·x), and −∞ where the argument is not positive.</summary>
internal readonly struct LogOf(double offset, double slope) : IVectorMap
{
    [MethodImpl(Simd.Inline)]
    public Vec Apply(Vec x) => VectorMath.Log(Vec.MaxNative(Simd.Fma(x, Simd.All(slope), offset), Vec.Zero));
}

/// <summary>exp(offset + slope·x).</summary>
internal readonly struct ExpOf(double offset, double slope) : IVectorMap
{
    [MethodImpl(Simd.Inline)]
    public Vec Apply(Vec x) => VectorMath.Exp(Simd.Fma(x, Simd.All(slope), offset));
}

/// <summary>x held between two bounds.</summary>
internal readonly struct Clamp(double least, double most) : IVectorMap
{
    [MethodImpl(Simd.Inline)]
    public Vec Apply(Vec x) => Vec.MinNative(Vec.MaxNative(x, Simd.All(least)), Simd.All(most));
}
