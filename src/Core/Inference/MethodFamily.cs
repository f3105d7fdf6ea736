namespace GofNotebooks.Inference;

internal enum DataKind
{
    Continuous,
    Discrete,
    Unordered,
}

/// <summary>A method's name, its place in a row, and whether it comes with a p-value or has one simulated.</summary>
internal sealed record Method(string Name, int Slot, bool HasOwnPValue);

/// <summary>The built-in methods of one kind of problem.</summary>
internal sealed record MethodFamily(bool IsTwoSample, DataKind Kind, bool IsWeighted = false)
{
    /// <summary>The four problems of the paper.</summary>
    public static MethodFamily[] Principal =>
        [
            new(false, DataKind.Continuous),
            new(false, DataKind.Discrete),
            new(true, DataKind.Continuous),
            new(true, DataKind.Discrete),
        ];

    public string Description =>
        $"{(IsTwoSample ? "two samples of" : "goodness of fit on")} {(IsWeighted ? "weighted " : "")}"
        + Kind switch
        {
            DataKind.Continuous => "continuous data",
            DataKind.Discrete => "discrete or binned data",
            _ => "labelled categories",
        };

    public string[] Recommended =>
        (
            (IsTwoSample, Kind, IsWeighted) switch
            {
                (false, DataKind.Unordered, _) => "l-P",
                (true, DataKind.Unordered, _) => "l",
                (false, _, true) => "Kuiper AD",
                (true, DataKind.Continuous, true) => "Kuiper AD ES-s",
                (true, _, true) => "Kuiper AD s",
                (false, DataKind.Continuous, _) => "Watson ZC AD ES-s-P",
                (false, _, _) => "Watson AD s-P",
                (true, DataKind.Continuous, _) => "Kuiper ZA ZK Wassp1 ES-s",
                (true, _, _) => "Kuiper AD ZA s",
            }
        ).Split(' ');

    public List<Method> Methods()
    {
        List<Method> methods = [];
        void Add(string name, int slot, bool applies)
        {
            if (applies && Kind != DataKind.Unordered)
                methods.Add(new Method(name, slot, false));
        }

        bool continuous = Kind == DataKind.Continuous;
        Add("KS", Slot.KS, true);
        Add("Kuiper", Slot.Kuiper, true);
        Add("CvM", Slot.CvM, true);
        Add("AD", Slot.AD, true);
        Add(IsTwoSample ? "LR" : "Watson", IsTwoSample ? Slot.LR : Slot.Watson, !IsWeighted);
        Add("ZA", Slot.ZA, !IsWeighted && (continuous || IsTwoSample));
        Add("ZK", Slot.ZK, !IsWeighted && continuous);
        Add("ZC", Slot.ZC, !IsWeighted && continuous);
        Add("Wassp1", Slot.Wassp1, !IsWeighted);

        for (
            int variant = 0;
            variant
                < (
                    IsTwoSample ? 4
                    : IsWeighted ? 0
                    : 8
                );
            variant++
        )
        {
            bool small = (variant & 1) != 0;
            bool equalProbability = (variant & 2) != 0;
            bool likelihood = (variant & 4) != 0;
            string name =
                (
                    !continuous ? ""
                    : equalProbability ? "EP-"
                    : "ES-"
                )
                + (small ? "s" : "l")
                + (
                    IsTwoSample ? ""
                    : likelihood ? "-L"
                    : "-P"
                );
            if (continuous || !equalProbability)
                methods.Add(new Method(name, Slot.ChiSquare(equalProbability, small, likelihood), !IsWeighted));
        }
        return methods;
    }

    public bool Accepts(Statistic statistic) =>
        !IsWeighted && statistic.IsTwoSample == IsTwoSample && statistic.IsDiscrete == (Kind != DataKind.Continuous);
}
