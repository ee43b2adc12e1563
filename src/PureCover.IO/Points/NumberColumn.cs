using System.Globalization;

namespace PureCover.IO.Points;

/// <summary>Reads one column's numbers as people write them, and gathers the evidence for its decimal mark.</summary>
/// <remarks>
/// 1,234 is a thousand times greater in London than in Paris. Until <see cref="Mark"/> is known, such a number is read with its
/// mark as the decimal one and remembered in <see cref="Doubtful"/>; the caller reads the file again if that proves wrong.
/// </remarks>
internal sealed class NumberColumn(char? mark)
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The decimal mark, once given or shown by a number that can be read in one way only.</summary>
    public char? Mark { get; private set; } = mark;

    /// <summary>The first number with each mark that was read while the decimal mark was unknown.</summary>
    public List<(char Mark, string Text, string Place)> Doubtful { get; } = [];

    /// <summary>Whether some number has no mark at all.</summary>
    public bool HasWholeNumbers { get; private set; }

    /// <summary>Reads a field; returns what is wrong with it, or null.</summary>
    public string? Read(RowReader rows, int column, out double value)
    {
        if (rows.TryGetNumber(column, out value))
            return double.IsFinite(value) ? null : "the number is not finite";
        ReadOnlySpan<char> text = rows[column];
        if (TryReadShort(text, out value))
            return null;
        if (text.IsEmpty)
            return "the value is missing";
        if (Mark == '.' && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value) && double.IsFinite(value))
            return null;
        if (text.Length <= 400 && TryReadInFull(text, rows, out value))
            return double.IsFinite(value) ? null : $"{Spelling.Quote(text)} is not a finite number";
        return Mark is { } known && text.Length <= 400 && new NumberColumn(null).TryReadInFull(text, rows, out _)
            ? $"{Spelling.Quote(text)} is not a number where the decimal mark is '{known}', as it is in this column"
            : $"{Spelling.Quote(text)} is not a number{(text.Contains('°') ? "; write degrees as a plain decimal" : "")}";
    }

    public static bool IsNumber(string text) =>
        new NumberColumn(null).TryReadInFull(text, null, out double value) && double.IsFinite(value);

    // Up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded (Clinger, 1990).
    private bool TryReadShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        bool negative = text is ['-', ..];
        text = text[(negative ? 1 : 0)..];
        if (text.Length is 0 or > 15)
            return false;
        long digits = 0;
        int markAt = -1;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
                digits = 10 * digits + (text[i] - '0');
            else if (text[i] == Mark && markAt < 0 && text.Length > 1)
                markAt = i;
            else
                return false;
        }

        HasWholeNumbers |= markAt < 0;
        value = markAt < 0 ? digits : digits / PowersOfTen[text.Length - 1 - markAt];
        value = negative ? -value : value;
        return true;
    }

    private bool TryReadInFull(ReadOnlySpan<char> text, RowReader? rows, out double value)
    {
        if (Mark is { } known)
            return TryRead(text, known, out value);
        bool withPoint = TryRead(text, '.', out value), withComma = TryRead(text, ',', out double other);
        if (withPoint != withComma)
        {
            (Mark, value) = withPoint ? ('.', value) : (',', other);
        }
        else if (withPoint && text.ContainsAny('.', ','))
        {
            char written = text.Contains('.') ? '.' : ',';
            value = written == '.' ? value : other;
            if (rows is not null && (Doubtful.Count == 0 || (Doubtful.Count == 1 && Doubtful[0].Mark != written)))
                Doubtful.Add((written, text.ToString(), rows.Place));
        }

        return withPoint || withComma;
    }

    // The other mark, a space or an apostrophe may part the thousands, but only in threes and before the decimal mark.
    private static bool TryRead(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = 0;
        Span<char> plain = stackalloc char[Math.Min(text.Length, 400)];
        int length = 0, run = 0;
        bool grouped = false, whole = true;
        foreach (char written in text[..plain.Length])
        {
            char c = written switch
            {
                '\u2212' => '-',
                >= '\uFF01' and <= '\uFF5E' => (char)(written - 0xFEE0), // full-width forms
                _ => written,
            };
            if (c != mark && c is ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019'))
            {
                if (!whole || (grouped ? run != 3 : run is 0 or > 3 || plain[length - run] == '0'))
                    return false;
                (grouped, run) = (true, 0);
                continue;
            }

            if (char.IsAsciiDigit(c))
                run++;
            else if (whole && (length > 0 || c == mark))
                whole = false;
            if (!whole && grouped && (c is 'e' or 'E' || run != 3))
                return false;
            grouped &= whole;
            plain[length++] = c == mark ? '.' : c;
        }

        return (!grouped || run == 3) && double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out value);
    }
}
