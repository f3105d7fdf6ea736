namespace GofNotebooks.Data.Sets;

/// <summary>The public data sets that ship in the package.</summary>
internal static class DataSets
{
    public static IReadOnlyList<(string Name, string Holds, string Source)> All { get; } =
    [
        (
            "old-faithful",
            "eruptions and waiting: 272 eruption lengths and waiting times, in minutes",
            "Azzalini and Bowman (1990), Härdle (1991); as in R's faithful"
        ),
        (
            "michelson",
            "experiment, run and speed: the speed of light in km/s less 299,000, in five experiments of 20 runs",
            "Michelson (1879); as in R's morley"
        ),
        (
            "precipitation",
            "inches: the mean yearly precipitation of 70 US cities",
            "Statistical Abstracts of the United States (1975); as in R's precip"
        ),
        ("horse-kicks", "deaths and count: deaths by horse kick per corps and year", "von Bortkiewicz (1898)"),
        ("rutherford-geiger", "particles and count: alpha particles per interval", "Rutherford and Geiger (1910)"),
        (
            "fans",
            "hours and failed: the running times of 70 diesel engine fans, of which 12 had failed",
            "Nelson, Applied Life Data Analysis (1982)"
        ),
        (
            "lung",
            "days, died and sex: the survival of 228 patients with advanced lung cancer, of whom 165 had died",
            "Loprinzi and others (1994), North Central Cancer Treatment Group; as in R's survival"
        ),
        (
            "turbines",
            "ok, cracked and count: 432 turbine wheels, each inspected once, by the hours at which it was found whole or cracked",
            "Meeker and Escobar, Statistical Methods for Reliability Data (1998); as in R's survival"
        ),
        (
            "ocmulgee",
            "year and flow: the largest flood of each year at Macon, Georgia, in 1,000 cubic feet a second",
            "Gumbel and Goldstein (1964)"
        ),
    ];

    public static IEnumerable<string> Names => All.Select(set => set.Name);

    public static Stream? Open(string name) =>
        typeof(DataSets).Assembly.GetManifestResourceStream("Sets/" + name.ToLowerInvariant());
}
