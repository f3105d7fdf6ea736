using System.Globalization;

namespace GofNotebooks.Distributions;

/// <summary>The words, signs and arithmetic of a law expression. A name that is not built in is asked of <c>lookUp</c>.</summary>
internal sealed class ExpressionReader(string text, Func<string, object?> lookUp)
{
    private int _depth;

    public int Position { get; set; }

    public bool AtEnd => Next == '\0' && Position >= text.Length;

    private char Next
    {
        get
        {
            while (Position < text.Length && char.IsWhiteSpace(text[Position]))
                Position++;
            if (Position >= text.Length)
                return '\0';
            if (text[Position] == '−')
                return '-';
            return text[Position];
        }
    }

    public bool Take(char sign)
    {
        bool found = Next == sign;
        Position += found ? 1 : 0;
        return found;
    }

    public void Expect(char sign)
    {
        if (!Take(sign))
            throw Unexpected($"'{sign}'");
    }

    /// <summary>A word, or text in quotes; null if neither is next.</summary>
    public string? Name()
    {
        char first = Next;
        int start = Position;
        if (first is '\'' or '"' && text.IndexOf(first, start + 1) is > 0 and int close)
        {
            Position = close + 1;
            return text[(start + 1)..close];
        }
        if (!char.IsLetter(first) && first != '_')
            return null;
        while (Position < text.Length && (char.IsLetterOrDigit(text[Position]) || text[Position] == '_'))
            Position++;
        return text[start..Position];
    }

    /// <summary>A name with its = or :, which may also hold spaces and hyphens or begin with a digit. Null if none is next.</summary>
    public string? Label()
    {
        int start = Position;
        if (Name() is { } name && (Take('=') || Take(':')))
            return name;
        int end = text.IndexOfAny(['=', ':', ',', '(', ')'], start);
        bool isLabel = end > start && text[end] is '=' or ':' && !string.IsNullOrWhiteSpace(text[start..end]);
        Position = isLabel ? end + 1 : start;
        return isLabel ? text[start..end].Trim() : null;
    }

    /// <summary>Runs one level of nesting, within the limit that keeps the stack safe.</summary>
    public T Nested<T>(Func<T> read)
    {
        if (++_depth > Limits.ExpressionDepth)
            throw new InputException(
                $"The distribution '{Spelling.Shorten(text)}' is nested more than {Limits.ExpressionDepth} deep."
            );
        T value = read();
        _depth--;
        return value;
    }

    public double Number()
    {
        double sum = Product();
        while (Next is '+' or '-')
        {
            if (Take('+'))
                sum += Product();
            else if (Take('-'))
                sum -= Product();
        }
        return sum;
    }

    public InputException Unexpected(string wanted)
    {
        string found = AtEnd ? "at its end" : $"at '{Spelling.Shorten(text[Position..])}'";
        return new InputException(
            $"Cannot read the distribution '{Spelling.Shorten(text)}': expected {wanted} {found}. An example is \"normal(0, 1)\"."
        );
    }

    private double Product()
    {
        double product = Signed();
        while (Next is '*' or '/')
        {
            if (Take('*'))
                product *= Signed();
            else if (Take('/'))
                product /= Signed();
        }
        return product;
    }

    private double Signed()
    {
        if (Take('-'))
            return -Nested(Signed);
        Take('+');
        double value = Atom();
        return Take('^') ? Math.Pow(value, Nested(Signed)) : value;
    }

    private double Atom()
    {
        if (Next == '(')
            return Bracketed();
        if (Take('∞'))
            return double.PositiveInfinity;
        if (Name() is not { } name)
            return Literal();
        return name.ToLowerInvariant() switch
        {
            "sqrt" when Next == '(' => Math.Sqrt(Bracketed()),
            "log" when Next == '(' => Math.Log(Bracketed()),
            "exp" when Next == '(' => Math.Exp(Bracketed()),
            "inf" or "infinity" => double.PositiveInfinity,
            "pi" => Math.PI,
            _ => lookUp(name) as double?
                ?? throw new InputException(
                    $"In the distribution '{Spelling.Shorten(text)}', '{Spelling.Shorten(name)}' is not a number. Give a value, or ? to estimate it."
                ),
        };
    }

    private double Bracketed()
    {
        Expect('(');
        double value = Nested(Number);
        Expect(')');
        return value;
    }

    private bool ContinuesLiteral(int at) =>
        text[at] switch
        {
            (>= '0' and <= '9') or '.' => true,
            'e' or 'E' => at > Position,
            '+' or '-' => at > Position && text[at - 1] is 'e' or 'E',
            _ => false,
        };

    private double Literal()
    {
        int end = Position;
        while (end < text.Length && ContinuesLiteral(end))
            end++;
        if (!double.TryParse(text.AsSpan(Position..end), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            throw Unexpected("a number");
        Position = end;
        return value;
    }
}
