using GofNotebooks.Distributions;
using GofNotebooks.Resampling;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Fits;

/// <summary>The worker of a question about one sample and a law.</summary>
internal abstract class FitWorker : Worker
{
    /// <summary>The law as fitted to the loaded data.</summary>
    public abstract Distribution Fitted { get; }

    /// <summary>The fitted law's classes, for data that is counted or binned.</summary>
    public virtual ClassTable? Classes => null;
}
