using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;

namespace GofNotebooks.Distributions.Continuous;

internal sealed class StudentLaw()
    : Distribution(
        "t",
        Parameter.Shape("df") with
        {
            Cap = 10_000,
        },
        Parameter.Real("location") with
        {
            Default = 0,
        },
        Parameter.Scale with
        {
            Default = 1,
        }
    ),
        IEstimable,
        IPivotal,
        IFastLikelihood,
        ILocationScale
{
    private const int MostDirect = 200;

    private IncompleteBeta _beta;
    private double _width;
    private double _logPeak;
    private double _preparedDf;
    private double _logBeta;

    public bool IsPivotal => !Free[0];

    public bool HasPivots => IsPivotal;

    public bool IsOfLogs => false;

    public override bool EstimatesAllWhenBare => true;

    public override bool IsSymmetric => true;

    public override double Centre => Theta[1];

    public override double Spread => Theta[2];

    public override Axis Axis => Axis.Stretched(Centre, _width);

    private double Df => Theta[0];

    /// <summary>The mean of log(1 + ((x − centre)/width)²).</summary>
    [MethodImpl(Simd.Hot)]
    public static double MeanLogKernel(in FitData data, double centre, double width)
    {
        int block = 8 * Simd.Width;
        var square = new SquaredDistance(centre, width);
        ReadOnlySpan<double> x = data.Values;
        if (!data.Weights.IsEmpty || Math.Max(data.Max - centre, centre - data.Min) > 1e18 * width)
            return data.Mean(new Kernel(square));

        // One log for every eight factors, which the bound above keeps from overflowing.
        Vec sum = Vec.Zero;
        for (int start = 0; start < x.Length; start += block)
        {
            Vec product = Vec.One;
            int i = start;
            for (int end = Math.Min(start + block, x.Length - Simd.Width + 1); i < end; i += Simd.Width)
                product = Simd.Fma(square.Apply(Simd.Load(x, i)), product, product);
            if (i < Math.Min(start + block, x.Length))
                product = Simd.Fma(square.Apply(Simd.Load(x, i)) & Simd.Live(i, x.Length), product, product);
            sum += VectorMath.Log(product);
        }
        return Vec.Sum(sum) / x.Length;
    }

    // A few points are not worth interpolating. They are the limits and cells of recorded data, at every step of a search.
    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> x, Levels levels)
    {
        if (x.Length > MostDirect || Df > Parameters[0].Cap)
        {
            base.Evaluate(x, levels);
            return;
        }
        levels.Reset(x.Length);
        var standard = new Standardise(Centre, _width);
        for (int i = 0; i < x.Length; i += Simd.Width)
        {
            Vec z = standard.Apply(Simd.Load(x, i));
            Vec square = z * z;
            Vec sum = Vec.One + square;
            Vec near = Vec.One / sum;
            Vec logSum = VectorMath.Log(sum) + (square - (sum - Vec.One)) * near;
            Vec logKernel = VectorMath.Log(Vec.Abs(z)) - logSum * ((Df + 1) / 2) - Simd.All(_logBeta);
            Vec small = _beta.LowerTails(near, square * near, logKernel) * 0.5;
            Vec large = Vec.One - small;
            levels.StoreSides(i, Vec.LessThan(z, Vec.Zero), small, large, VectorMath.Log(small), VectorMath.Log(large));
        }
        MendEnds(x, levels);
    }

    public double MeanLogDensity(in FitData data) => _logPeak - (Df + 1) / 2 * MeanLogKernel(data, Centre, _width);

    public bool Estimate(in FitData data)
    {
        if (!data.IsRefit)
        {
            this.Offer(0, 5);
            double median = data.Quantile(0.5);
            double location = this.Offer(1, median);
            this.Offer(2, Math.Abs(median - location) + 1.4 * data.Spread);
        }
        return ParameterSearch.MaximiseLikelihood(this, data) && !this.HasCollapsed(2, data);
    }

    protected override bool Prepare()
    {
        // A search mostly moves the location and scale, which leave the gamma functions as they are.
        if (Df != _preparedDf)
        {
            _beta = new IncompleteBeta(Df / 2, 0.5);
            _preparedDf = Df;
            _logBeta = _beta.LogBeta;
        }
        _width = Spread * Math.Sqrt(Df);
        _logPeak = -_logBeta - Math.Log(_width);
        return true;
    }

    protected override double LogDensityInside(double x) => _logPeak - (Df + 1) / 2 * LogKernel((x - Centre) / _width);

    [MethodImpl(Simd.Hot)]
    protected override Tails TailsInside(double x)
    {
        double z = (x - Centre) / _width;
        double near = 1 / (1 + z * z);
        Tails both =
            Math.Abs(z) < 1e100
                ? _beta.At(near, z * z * near)
                : Tails.FromLogLower(-Df / 2 * LogKernel(z) - Math.Log(Df / 2) - _logBeta);
        var left = new Tails(both.P / 2, 1 - both.P / 2, both.LogP - Special.Log2, Special.Log1p(-both.P / 2));
        return z < 0 ? left : left.Mirror();
    }

    private static double LogKernel(double z) => Math.Abs(z) < 1e100 ? Special.Log1p(z * z) : 2 * Math.Log(Math.Abs(z));

    private readonly struct Kernel(SquaredDistance square) : IVectorMap
    {
        [MethodImpl(Simd.Inline)]
        public Vec Apply(Vec x) => VectorMath.Log(Vec.One + square.Apply(x));
    }
}
