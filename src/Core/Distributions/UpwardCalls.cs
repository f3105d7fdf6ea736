namespace GofNotebooks.Distributions;

/// <summary>Released members whose work belongs to a later layer. The architecture test excuses this file alone.</summary>
internal static class UpwardCalls
{
    public static Law Fit(Law law, Sample data) => GoodnessOfFit.Fit(data, law);
}
