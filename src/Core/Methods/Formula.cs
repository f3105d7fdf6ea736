using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;

namespace GofNotebooks.Methods;

/// <summary>A method's formula for one type of data, and for the types derived from it.</summary>
internal abstract class Formula
{
    public static Formula On<TData>(Func<TData, Measure> formula)
        where TData : TestData => new Typed<TData>(formula);

    public abstract bool Reads(Type data);

    /// <summary>The data must be of a type that it reads. A plan sees to that once, so that no replicate pays for a check.</summary>
    public abstract Measure Of(TestData data);

    private sealed class Typed<TData>(Func<TData, Measure> formula) : Formula
        where TData : TestData
    {
        public override bool Reads(Type data) => data.IsAssignableTo(typeof(TData));

        [MethodImpl(Simd.Hot)]
        public override Measure Of(TestData data) => formula(Unsafe.As<TData>(data));
    }
}
