namespace GofNotebooks.Views;

/// <summary>The methods in plain language, for explanations and help.</summary>
internal static class MethodGuide
{
    public static string Sensitivity(string method) =>
        method switch
        {
            "KS" =>
                "Kolmogorov–Smirnov: the largest gap between the distribution functions. Best at shifts near the middle; weak in the tails.",
            "Kuiper" => "The largest gap above plus the largest below. Sees changes of spread, and bumps, that KS misses.",
            "CvM" => "Cramér–von Mises: the mean squared gap. Sees small differences that persist over a wide range.",
            "AD" => "Anderson–Darling: the mean squared gap, with more weight on the tails. Good at shifts and heavy tails.",
            "Watson" => "CvM with the mean gap removed. Sees changes of spread and shape rather than of location.",
            "LR" => "Lehmann–Rosenblatt: CvM written in ranks. Without ties it is the same test.",
            "ZA" => "Zhang's likelihood-ratio form of AD. Very sensitive to the tails and to outliers.",
            "ZK" => "Zhang's likelihood-ratio form of KS: the most surprising point of the EDF, wherever it lies.",
            "ZC" => "Zhang's likelihood-ratio form of CvM. Sees changes of scale and tail weight.",
            "Wassp1" => "Wasserstein distance: how far the values must move on average. Sees shifts and distant outliers.",
            "ES-l-P" or "ES-l-L" or "ES-l" =>
                "Chi-square on many classes of equal width. Sees narrow features; weak against smooth ones.",
            "ES-s-P" or "ES-s-L" or "ES-s" => "Chi-square on few classes of equal width. Sees bumps and waves.",
            "EP-l-P" or "EP-l-L" or "EP-l" =>
                "Chi-square on many classes of equal probability. Sees narrow features where the data is dense.",
            "EP-s-P" or "EP-s-L" or "EP-s" => "Chi-square on few classes of equal probability. Sees broad changes of shape.",
            "l-P" or "l-L" or "l" => "Chi-square on many classes. Sees single classes that are out of line.",
            "s-P" or "s-L" or "s" => "Chi-square on few, merged classes. Sees broad bumps and waves.",
            _ => "Your own statistic. Large values reject.",
        };
}
