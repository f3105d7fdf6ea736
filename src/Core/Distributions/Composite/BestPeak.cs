namespace GofNotebooks.Distributions.Composite;

/// <summary>The best maximum so far. A degenerate one gives way to any other, however likely it is.</summary>
internal sealed class BestPeak(int parameters)
{
    private bool _isDegenerate = true;

    public double[] Theta { get; } = new double[parameters];

    public double Loss { get; private set; } = double.PositiveInfinity;

    /// <summary>The least loss of all, degenerate maxima included.</summary>
    public double LeastOffered { get; private set; } = double.PositiveInfinity;

    /// <summary>To replace an earlier maximum of its kind, it must gain the margin.</summary>
    public void Offer(double[] theta, double loss, bool isDegenerate, double margin)
    {
        LeastOffered = Math.Min(LeastOffered, loss);
        if (isDegenerate == _isDegenerate ? loss >= Loss - margin : isDegenerate)
            return;
        theta.CopyTo(Theta, 0);
        Loss = loss;
        _isDegenerate = isDegenerate;
    }
}
