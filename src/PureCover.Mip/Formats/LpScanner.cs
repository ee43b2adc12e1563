using static PureCover.Mip.Formats.LineSource;

namespace PureCover.Mip.Formats;

internal enum LpToken { EndOfFile, Section, Label, Name, Number, Plus, Minus, AtMost, AtLeast, Equal }

internal enum LpSection { Minimize, Maximize, Rows, Bounds, Generals, Binaries, Unsupported, End }

/// <summary>
/// Splits an LP file into tokens. A keyword counts only at the start of a line, and not before a colon or a sense.
/// </summary>
internal sealed class LpScanner(LineSource source, FileNotes notes)
{
    private static readonly (string Words, LpSection Section)[] Keywords =
    [
        .. Spellings(LpSection.Minimize, "minimize", "minimise", "minimum", "min"),
        .. Spellings(LpSection.Maximize, "maximize", "maximise", "maximum", "max"),
        .. Spellings(LpSection.Rows, "subject to", "such that", "s.t.", "st.", "st", "lazy constraints", "user cuts"),
        .. Spellings(LpSection.Bounds, "bounds", "bound"),
        .. Spellings(LpSection.Unsupported, "semi-continuous", "semis", "semi", "sos", "general constraints", "pwlobj"),
        .. Spellings(LpSection.Generals, "generals", "general", "gen", "integers", "integer", "int"),
        .. Spellings(LpSection.Binaries, "binaries", "binary", "bin"),
        .. Spellings(LpSection.End, "end"),
    ];

    private string _line = "";
    private int _at;

    public LpToken Token { get; private set; }

    public string Text { get; private set; } = "";

    public double Value { get; private set; }

    public LpSection Section { get; private set; }

    public bool StartsLine { get; private set; }

    /// <summary>Whether a name, if given, is one of the model's variables, which an indented word then means.</summary>
    public Func<string, bool> IsVariable { get; set; } = _ => false;

    public static bool IsKeyword(string name) =>
        Keywords.Any(keyword => keyword.Words.Split(' ')[0].Equals(name, StringComparison.OrdinalIgnoreCase));

    public void Advance()
    {
        StartsLine = false;
        while (!SkipBlanks())
        {
            if (source.Next() is not { } line)
            {
                (Token, Text) = (LpToken.EndOfFile, "the end of the file");
                return;
            }
            (_line, _at, StartsLine) = (line, 0, true);
        }
        if (StartsLine && TryKeyword())
            return;
        int start = _at;
        char c = _line[_at];
        Token = c switch
        {
            '+' or '-' => ScanSign(),
            '<' or '>' or '=' => ScanSense(),
            (>= '0' and <= '9') or '.' => ScanNumber(),
            '[' or '^' or '*' => throw source.Error("products and quadratic terms are not supported"),
            ':' => throw source.Error("a colon must follow a row's name"),
            _ => ScanName(),
        };
        Text = _line.Substring(start, _at - start);
        if (Token == LpToken.Number)
            Value = TryNumber(Text, out double value) ? value : throw source.Error($"{Quote(Text)} is not a number");
        if (Token is LpToken.Name or LpToken.Number && NextVisible(_at) == ':')
        {
            _at = _line.IndexOf(':', _at) + 1;
            Token = LpToken.Label;
        }
    }

    private static IEnumerable<(string, LpSection)> Spellings(LpSection section, params string[] words) =>
        words.Select(word => (word, section));

    private char At(int position) => position < _line.Length ? _line[position] : '\0';

    private char NextVisible(int position)
    {
        while (char.IsWhiteSpace(At(position)))
            position++;
        return At(position);
    }

    private bool SkipBlanks()
    {
        while (char.IsWhiteSpace(At(_at)))
            _at++;
        if (At(_at) != '\\')
            return _at < _line.Length;
        if (_at == 0)
            notes.Read(_line.Remove(0, 1));
        _at = _line.Length;
        return false;
    }

    private bool TryKeyword()
    {
        foreach ((string words, LpSection section) in Keywords)
        {
            int end = Match(words);
            if (end < 0 || NextVisible(end) is ':' or '<' or '>' or '=')
                continue;
            string text = _line.Substring(_at, end - _at);
            if (_at > 0 && IsVariable(text))
                return false;
            (Token, Section, Text, _at) = (LpToken.Section, section, text, end);
            return true;
        }
        return false;
    }

    /// <summary>Where the keyword ends if the line goes on with it, else -1.</summary>
    private int Match(string words)
    {
        int position = _at;
        foreach (char c in words)
        {
            if (c == ' ' ? !char.IsWhiteSpace(At(position)) : char.ToLowerInvariant(At(position)) != c)
                return -1;
            position++;
            while (c == ' ' && char.IsWhiteSpace(At(position)))
                position++;
        }
        return At(position) is '\0' or '\\' || char.IsWhiteSpace(At(position)) ? position : -1;
    }

    private LpToken ScanSign()
    {
        if (_line[_at] == '-' && At(_at + 1) == '>')
            throw source.Error("indicator constraints are not supported");
        return _line[_at++] == '+' ? LpToken.Plus : LpToken.Minus;
    }

    private LpToken ScanSense()
    {
        char first = _line[_at++];
        char second = NextVisible(_at);
        if (second == '=' || (first == '=' && second is '<' or '>'))
            _at = _line.IndexOf(second, _at) + 1;
        return (first == '=' ? second : first) switch
        {
            '<' => LpToken.AtMost,
            '>' => LpToken.AtLeast,
            _ => LpToken.Equal,
        };
    }

    private LpToken ScanNumber()
    {
        while (At(_at) is (>= '0' and <= '9') or '.')
            _at++;
        int digits = _at + (At(_at + 1) is '+' or '-' ? 2 : 1);
        if (At(_at) is 'e' or 'E' && At(digits) is >= '0' and <= '9')
        {
            _at = digits;
            while (At(_at) is >= '0' and <= '9')
                _at++;
        }
        return LpToken.Number;
    }

    private LpToken ScanName()
    {
        // Gurobi writes indices in brackets, and these may hold signs and colons.
        int depth = 0;
        for (; _at < _line.Length && !char.IsWhiteSpace(_line[_at]); _at++)
        {
            char c = _line[_at];
            if (c is '\\' or '<' or '>' or '=' || (depth <= 0 && c is '+' or '-' or ':' or '*' or '^'))
                break;
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
        }
        return LpToken.Name;
    }
}
