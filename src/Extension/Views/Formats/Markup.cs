using System.Runtime.CompilerServices;

namespace GofNotebooks.Views.Formats;

/// <summary>A format in which some characters have a meaning.</summary>
internal interface IEscaping
{
    static abstract string Escape(string text);
}

/// <summary>
/// A piece of a format. It can be made only from an interpolated string, whose literal parts are the format's own and whose holes
/// are escaped. So a format that returns it has no way to write unescaped text.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup<TFormat>(int literalLength, int formattedCount)
    where TFormat : IEscaping
{
    private readonly StringBuilder _text = new(literalLength + 16 * formattedCount);

    public static Markup<TFormat> Empty => new(0, 0);

    public bool IsEmpty => _text.Length == 0;

    /// <summary>Those that are not empty.</summary>
    public static Markup<TFormat> Join<T>(IEnumerable<T> items, Func<T, Markup<TFormat>> write, Markup<TFormat>? between = null)
    {
        Markup<TFormat> all = Empty;
        foreach (Markup<TFormat> piece in items.Select(write).Where(piece => !piece.IsEmpty))
        {
            if (!all.IsEmpty && between is not null)
                all.AppendFormatted(between);
            all.AppendFormatted(piece);
        }
        return all;
    }

    public void AppendLiteral([System.Diagnostics.CodeAnalysis.ConstantExpected] string literal) => _text.Append(literal);

    public void AppendFormatted(string? text) => _text.Append(TFormat.Escape(text ?? ""));

    public void AppendFormatted(Markup<TFormat> piece) => _text.Append(piece._text);

    /// <summary>Text in a place that has rules of its own, such as a path.</summary>
    public void AppendFormatted<TOther>(Markup<TOther> piece)
        where TOther : IEscaping, IPartOf<TFormat> => _text.Append(piece.ToString());

    public override string ToString() => _text.ToString();
}

/// <summary>Marks the rules of a special place within a format.</summary>
internal interface IPartOf<TFormat>;
