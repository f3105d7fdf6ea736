namespace GofNotebooks.Numerics;

/// <summary>Arrays that are about to be filled. The first write to each page of a huge one costs more than the filling.</summary>
internal static class LargeArray
{
    private const int LeastLarge = 1 << 21;
    private const int Page = 4096 / sizeof(double);

    /// <summary>Its elements are not cleared. If it is large, all cores share those first writes.</summary>
    public static double[] Of(int length)
    {
        double[] array = GC.AllocateUninitializedArray<double>(length);
        if (length >= LeastLarge)
            Parallel.For(0, length / Page, page => array[page * Page] = 0);
        return array;
    }
}
