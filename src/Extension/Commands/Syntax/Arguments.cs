using GofNotebooks.Commands.Handlers;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;
using Parsing = System.CommandLine;

namespace GofNotebooks.Commands.Syntax;

/// <summary>A command's options as given. Each is converted when it is read, with errors that name it.</summary>
internal sealed class Arguments
{
    private readonly Dictionary<Option, string[]> _given = [];
    private readonly HashSet<Option> _readAsNumbers = [];
    private readonly Func<string, object?> _variable;

    /// <summary>In a notebook, <paramref name="variable"/> lets @name stand for the text or number in a variable.</summary>
    public Arguments(Command command, IReadOnlyList<string> words, Func<string, object?>? variable = null)
    {
        _variable = variable ?? (_ => null);
        Option[] options = [.. command.Options, CommonOptions.Help];
        words = JoinForeignOptions(words, options);
        foreach (string word in words.Where(LooksLikeOption))
        {
            string name = word.Split('=')[0];
            if (!Array.Exists(options, option => option.Name == name))
            {
                string hint = Spelling.Nearest(name, options.Select(option => option.Name)) is { } nearest
                    ? $"Did you mean '{nearest}'?"
                    : "See --help for the options.";
                throw new InputException($"Unknown option '{Spelling.Shorten(name)}'. {hint}");
            }
        }

        var parser = new Parsing.Command(command.Name);
        Parsing.Option[] symbols = Array.ConvertAll(
            options,
            option => new Parsing.Option<string[]>(option.Name, option == CommonOptions.Help ? ["-h"] : [])
            {
                Arity = option.IsFlag ? Parsing.ArgumentArity.Zero : Parsing.ArgumentArity.ZeroOrMore,
                AllowMultipleArgumentsPerToken = option.Repeats && command.Positional is null,
            }
        );
        foreach (Parsing.Option symbol in symbols)
            parser.Add(symbol);
        // The parser takes a first word equal to the command's name for that name, so the name always goes first.
        Parsing.ParseResult parsed = parser.Parse(
            [command.Name, .. words],
            new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );

        foreach ((Option option, Parsing.Option symbol) in options.Zip(symbols))
        {
            if (parsed.GetResult(symbol) is not { } result)
                continue;
            string[] values = [.. result.Tokens.Select(token => Expand(token.Value))];
            _given[option] = values;
            if (!option.IsFlag && (values.Length == 0 || values.Contains("")))
                throw new InputException($"{option.Name} needs a value: {option.Name} {option.Placeholder}.");
            if (values.Length > 1 && !option.Repeats)
                throw new InputException($"{option.Name} is given more than once.");
        }
        IReadOnlyList<string> rest = parsed.UnmatchedTokens;
        int allowed = command.Positional is null ? 0 : 1;
        if (rest.Count > allowed)
            throw new InputException(
                $"'{Spelling.Shorten(rest[allowed])}' belongs to no option. Put a value that has spaces in double quotes, or see --help."
            );
        if (rest.Count == 1)
            _given[command.Positional!] = [Expand(rest[0])];
    }

    /// <summary>From what <see cref="Without"/> gave.</summary>
    public Arguments(Command command, Dictionary<string, string[]> given)
    {
        _variable = _ => null;
        _given = command
            .Options.Append(command.Positional)
            .OfType<Option>()
            .Where(option => given.ContainsKey(option.Name))
            .ToDictionary(option => option, option => given[option.Name]);
    }

    private Arguments(Dictionary<Option, string[]> given, Func<string, object?> variable)
    {
        _given = given;
        _variable = variable;
    }

    /// <summary>The values of the other options by their names, in the command's order, with the numbers that variables gave.</summary>
    public Dictionary<string, string[]> Without(Option[] options) =>
        _given
            .Where(given => !options.Contains(given.Key))
            .ToDictionary(
                given => given.Key.Name,
                given =>
                    _readAsNumbers.Contains(given.Key)
                        ? [Number(given.Key)!.Value.ToString("R", CultureInfo.InvariantCulture)]
                        : given.Value
            );

    /// <summary>The same, but for one option's value.</summary>
    public Arguments With(Option option, string value) =>
        new(new Dictionary<Option, string[]>(_given) { [option] = [value] }, _variable);

    public bool Has(Option option) => _given.ContainsKey(option);

    public IReadOnlyList<string> All(Option option) => _given.GetValueOrDefault(option, []);

    public string? Text(Option option) => _given.TryGetValue(option, out string[]? values) ? string.Join(", ", values) : null;

    public string Required(Option option, string example) =>
        Text(option) ?? throw new InputException($"{option.Name} is needed, as in {option.Name} {example}.");

    public string[]? List(Option option) =>
        Text(option)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public double? Number(Option option)
    {
        if (Text(option) is not { } text)
            return null;
        _readAsNumbers.Add(option);
        return VariableTable.AsNumber(_variable(text)) ?? ParseNumber(text, option);
    }

    public int? Integer(Option option)
    {
        if (Number(option) is not { } number)
            return null;
        if (double.IsInteger(number) && Math.Abs(number) <= int.MaxValue)
            return (int)number;
        throw Wrong(option, double.IsInteger(number) ? "a smaller number" : "a whole number");
    }

    /// <summary>One of the words in the option's placeholder.</summary>
    public string? Choice(Option option) =>
        Text(option) is not { } text
            ? null
            : option.Suggestions().FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Spelling.Unknown("value", text, option.Suggestions(), $" for {option.Name}");

    public InputException Wrong(Option option, string wanted) =>
        new($"{option.Name} must be {wanted}, not '{Spelling.Shorten(Text(option)!)}'.");

    /// <summary>Refuses an option together with any of the others.</summary>
    public void Exclusive(Option option, params Option[] others)
    {
        if (Has(option) && Array.Find(others, Has) is { } other)
            throw new InputException($"{option.Name} and {other.Name} contradict each other. Give only one of them.");
    }

    /// <summary>Refuses an option without all of the others.</summary>
    public void Needs(Option option, params Option[] others)
    {
        if (Has(option) && Array.Find(others, other => !Has(other)) is { } missing)
            throw new InputException($"{option.Name} needs {missing.Name} too.");
    }

    public static double ParseNumber(string text, Option option)
    {
        ReadOnlySpan<char> plain = text.Replace("_", "", StringComparison.Ordinal).AsSpan().Trim();
        if (text.Contains(',') || !NumberText.TryParse(plain, '.', out double value, out char unit) || unit is not ('\0' or '%'))
            throw new InputException($"{option.Name} needs a number such as 0.05 or 1e6, not '{Spelling.Shorten(text)}'.");
        return unit == '%' ? value / 100 : value;
    }

    // Such a value is joined to its option, so that it is not taken for one of ours.
    private static List<string> JoinForeignOptions(IReadOnlyList<string> words, Option[] options)
    {
        List<string> joined = [];
        for (int i = 0; i < words.Count; i++)
        {
            bool takesNext =
                i + 1 < words.Count && Array.Exists(options, option => option.TakesOptions && option.Name == words[i]);
            joined.Add(takesNext ? $"{words[i]}={words[++i]}" : words[i]);
        }
        return joined;
    }

    // A negative number begins with a dash too.
    private static bool LooksLikeOption(string word) =>
        word is ['-', '-', _, ..] or ['-', >= 'a' and <= 'z', ..]
        && word != "-h"
        && !word.StartsWith("-inf", StringComparison.Ordinal);

    private string Expand(string word) =>
        word is not ['@', ..]
            ? word
            : _variable(word) switch
            {
                string text => text,
                var other => VariableTable.AsNumber(other)?.ToString("R", CultureInfo.InvariantCulture) ?? word,
            };
}
