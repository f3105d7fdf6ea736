using GofNotebooks.Distributions.Discrete;

namespace GofNotebooks.Distributions;

/// <summary>Reads law expressions. <c>lookUp</c> gives the <see cref="Law"/> or number behind a variable, or null.</summary>
internal sealed class LawParser
{
    private readonly ExpressionReader _reader;
    private readonly Func<string, object?> _lookUp;

    private LawParser(string text, Func<string, object?> lookUp)
    {
        ArgumentNullException.ThrowIfNull(text);
        Limits.Check(text.Length, 0, Limits.ExpressionLength, "The length of a distribution expression");
        _reader = new ExpressionReader(text, lookUp);
        _lookUp = lookUp;
    }

    public static Law Parse(string text, Func<string, object?> lookUp) =>
        ParseList(text, lookUp) is [Law law]
            ? law
            : throw new InputException($"'{Spelling.Shorten(text)}' lists several distributions, but here only one can be used.");

    /// <summary>Laws separated by commas, semicolons or spaces.</summary>
    public static List<Law> ParseList(string text, Func<string, object?> lookUp)
    {
        var parser = new LawParser(text, lookUp);
        List<Law> laws = [parser.ReadLaw()];
        while (parser._reader.Take(',') || parser._reader.Take(';') || !parser._reader.AtEnd)
            laws.Add(parser.ReadLaw());
        return laws;
    }

    private static string Canonical(string name) =>
        name.ToLowerInvariant() switch
        {
            "gaussian" or "norm" => "normal",
            "exp" => "exponential",
            "chisq" or "chi2" or "chisquared" => "chisquare",
            "student" or "studentt" => "t",
            "negativebinomial" => "negbinomial",
            var same => same,
        };

    private Law ReadLaw() =>
        _reader.Nested(() =>
        {
            string typed = _reader.Name() ?? throw _reader.Unexpected("the name of a distribution");
            string name = Canonical(typed);
            bool bracketed = _reader.Take('(');
            if (!bracketed && _lookUp(typed) is Law variable)
                return variable;
            if (Catalogue.Find(name) is { } family)
                return Specify(family, bracketed ? ReadArguments() : []);
            return (name, bracketed) switch
            {
                ("truncated", true) => ReadTruncated(),
                ("mixture", true) => ReadMixture(),
                ("shifted", true) => Laws.Shifted(ReadLaw(), ReadLast("shifted", "by", "shift")),
                ("inflated", true) => Laws.Inflated(ReadLaw(), ReadLast("inflated", "share")),
                ("shifted" or "inflated", _) => throw new InputException(
                    $"{name} needs a distribution, as in \"{name}(gamma)\"."
                ),
                ("categorical", true) => Categorical(ReadArguments()),
                ("truncated", _) => throw new InputException(
                    "truncated needs a distribution and two bounds, as in \"truncated(exponential, 0, 5)\"."
                ),
                ("mixture", _) => throw new InputException(
                    "mixture needs its distributions, as in \"mixture(0.9: normal(0, 1), 0.1: t(3))\"."
                ),
                ("categorical", _) => throw new InputException(
                    "categorical needs its probabilities, as in \"categorical(0.25, 0.5, 0.25)\"."
                ),
                _ => throw Spelling.Unknown("distribution", typed, Catalogue.Names),
            };
        });

    private List<(string? Name, double? Value)> ReadArguments()
    {
        List<(string?, double?)> arguments = [];
        if (_reader.Take(')'))
            return arguments;
        do
        {
            string? name = _reader.Label();
            arguments.Add((name, _reader.Take('?') ? null : _reader.Number()));
        } while (_reader.Take(','));
        _reader.Expect(')');
        return arguments;
    }

    private static Law Specify(Distribution family, List<(string? Name, double? Value)> arguments)
    {
        Parameter[] parameters = family.Parameters;
        string[] names = Array.ConvertAll(parameters, p => p.Name);
        string signature = $"{family.Name}({string.Join(", ", names)})";
        if (arguments.Count > names.Length)
            throw new InputException(
                $"{signature} takes {Text.Count(names.Length, "parameter")}, not {arguments.Count}. Decimals need a point."
            );

        bool estimateAll = arguments.Count == 0 && family.EstimatesAllWhenBare;
        double?[] values = Array.ConvertAll(parameters, p => estimateAll ? null : p.Default);
        var given = new bool[names.Length];
        for (int i = 0; i < arguments.Count; i++)
        {
            (string? name, double? value) = arguments[i];
            int index = name is null
                ? i
                : Array.FindIndex(names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (index < 0)
                throw Spelling.Unknown("parameter", name!, names, $" of {signature}");
            if (given[index])
                throw new InputException($"{signature}: {names[index]} is given twice.");
            values[index] = value;
            given[index] = true;
        }
        return Catalogue.Specify(family, values);
    }

    private static Law Categorical(List<(string? Name, double? Value)> arguments)
    {
        string[] labels = [.. arguments.Select(a => a.Name).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];
        if (labels.Length != 0 && labels.Length != arguments.Count)
            throw new InputException("categorical: give each probability a label of its own, or none of them.");
        return new Law(
            CategoricalLaw.Create([.. arguments.Select(a => a.Value ?? double.NaN)], labels.Length == 0 ? null : labels)
        );
    }

    // What follows the inner law: nothing, or one value, which may be named.
    private double? ReadLast(string law, params string[] names)
    {
        if (_reader.Take(')'))
            return null;
        _reader.Expect(',');
        if (ReadArguments() is [var (name, value)] && (name is null || names.Contains(name)))
            return value;
        throw new InputException($"{law} takes a distribution and one value, {names[0]}.");
    }

    private Law ReadTruncated()
    {
        Law law = ReadLaw();
        _reader.Expect(',');
        return ReadArguments() is [(null or "lo" or "lower", { } lower), (null or "hi" or "upper", { } upper)]
            ? Laws.Truncated(law, lower, upper)
            : throw new InputException(
                "truncated needs a lower and an upper bound after its distribution; either may be inf or -inf."
            );
    }

    private Law ReadMixture()
    {
        List<(double?, Law)> components = [];
        do
        {
            // A component with no weight begins with a law; a weight may begin with a variable.
            int start = _reader.Position;
            bool weightless = _reader.Name() is { } name && _lookUp(name) is not double && name is not ("sqrt" or "log" or "pi");
            _reader.Position = start;
            double? weight = weightless || _reader.Take('?') ? null : _reader.Number();
            if (!weightless)
                _reader.Expect(':');
            components.Add((weight, ReadLaw()));
        } while (_reader.Take(','));
        _reader.Expect(')');
        return Laws.Mixture([.. components]);
    }
}
