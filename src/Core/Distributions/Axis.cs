using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions;

/// <summary>Maps a law's support onto the whole line, where its tails and quantiles are smooth functions.</summary>
internal readonly struct Axis
{
    private readonly Shape _shape;
    private readonly double _a;
    private readonly double _b;

    private Axis(Shape shape, double a, double b)
    {
        _shape = shape;
        _a = a;
        _b = b;
    }

    private enum Shape
    {
        Line,
        Stretched,
        Above,
        Below,
        Between,
    }

    public static Axis Over(Distribution law) =>
        (double.IsFinite(law.Lower), double.IsFinite(law.Upper)) switch
        {
            (true, true) => new(Shape.Between, law.Lower, law.Upper),
            (true, false) => new(Shape.Above, law.Lower, 0),
            (false, true) => new(Shape.Below, 0, law.Upper),
            _ => Line(law.Centre, law.Spread),
        };

    public static Axis Line(double centre, double scale) => new(Shape.Line, centre, scale);

    /// <summary>Linear near the centre and logarithmic far from it, for tails that fall as a power.</summary>
    public static Axis Stretched(double centre, double scale) => new(Shape.Stretched, centre, scale);

    public double To(double x) =>
        _shape switch
        {
            Shape.Line => (x - _a) / _b,
            Shape.Stretched => Math.Asinh((x - _a) / _b),
            Shape.Above => Math.Log(x - _a),
            Shape.Below => -Math.Log(_b - x),
            _ => Math.Log((x - _a) / (_b - x)),
        };

    [MethodImpl(Simd.Hot)]
    public double From(double y) =>
        _shape switch
        {
            Shape.Line => _a + _b * y,
            Shape.Stretched => _a + _b * Math.Sinh(y),
            Shape.Above => _a + Math.Exp(y),
            Shape.Below => _b - Math.Exp(-y),
            _ => y < 0 ? _a + (_b - _a) / (1 + Math.Exp(-y)) : _b - (_b - _a) / (1 + Math.Exp(y)),
        };

    /// <summary>dx/dy at x.</summary>
    public double Slope(double x) =>
        _shape switch
        {
            Shape.Line => _b,
            Shape.Stretched => double.Hypot(_b, x - _a),
            Shape.Above => x - _a,
            Shape.Below => _b - x,
            _ => (x - _a) * (_b - x) / (_b - _a),
        };

    public void To(ReadOnlySpan<double> x, Span<double> y) => Simd.Map(x, y, new Forward(this));

    public void From(ReadOnlySpan<double> y, Span<double> x) => Simd.Map(y, x, new Backward(this));

    private readonly struct Forward(Axis axis) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x)
        {
            Vec above = x - Simd.All(axis._a);
            Vec below = Simd.All(axis._b) - x;
            if (axis._shape == Shape.Line)
                return above / axis._b;
            Vec z = axis._shape == Shape.Stretched ? above / axis._b : Vec.Zero;
            Vec log = VectorMath.Log(
                axis._shape switch
                {
                    Shape.Stretched => Vec.Abs(z) + Vec.Sqrt(Simd.Fma(z, z, 1)),
                    Shape.Above => above,
                    Shape.Below => Vec.One / below,
                    _ => above / below,
                }
            );
            return log ^ (z & Simd.All(-0.0));
        }
    }

    private readonly struct Backward(Axis axis) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec y)
        {
            Vec a = Simd.All(axis._a);
            Vec b = Simd.All(axis._b);
            if (axis._shape == Shape.Line)
                return Simd.Fma(b, y, a);
            Vec e = VectorMath.Exp(axis._shape == Shape.Between ? -Vec.Abs(y) : y);
            switch (axis._shape)
            {
                case Shape.Stretched:
                    return Simd.Fma(b * 0.5, e - Vec.One / e, a);
                case Shape.Above:
                    return a + e;
                case Shape.Below:
                    return b - Vec.One / e;
                default:
                    Vec inset = (b - a) * e / (Vec.One + e);
                    return Vec.ConditionalSelect(Vec.LessThan(y, Vec.Zero), a + inset, b - inset);
            }
        }
    }
}
