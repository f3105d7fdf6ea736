using GofNotebooks.Numerics;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.Inputs;

/// <summary>Chi-square classes by their rule. Each set is formed when it is first asked for, and serves until the data changes.</summary>
internal sealed class ClassSets<T>(Func<ClassRule, T> create, Action<T> form)
    where T : class
{
    private static readonly int Rules = Enum.GetValues<ClassRule>().Length;

    private readonly T?[] _sets = new T?[Rules];
    private readonly bool[] _isFormed = new bool[Rules];

    public T this[ClassRule rule]
    {
        [MethodImpl(Simd.Hot)]
        get
        {
            T set = _sets[(int)rule] ??= create(rule);
            if (!_isFormed[(int)rule])
                form(set);
            _isFormed[(int)rule] = true;
            return set;
        }
    }

    public void Forget() => _isFormed.AsSpan().Clear();
}
