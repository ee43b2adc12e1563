using static PureCover.Mip.Formats.LineSource;

namespace PureCover.Mip.Formats;

internal enum LpToken { EndOfFile, Section, Label, Name, Number, Plus, Minus, AtMost, AtLeast, Equal }

internal enum LpSection { Minimize, Maximize, Rows, Bounds, Generals, Binaries, Unsupported, End }

/// <summary>
/// Splits an LP file into tokens. A keyword counts only at the start of a line, and not where the rest of the line shows that it
/// is a name.
/// </summary>
internal sealed class LpScanner(LineSource source, FileNotes notes, Func<string, bool> isVariable)
{
    private static readonly (string Words, LpSection Section)[] Keywords =
    [
        .. Spellings(LpSection.Minimize, "minimize", "minimise", "minimum", "min"),
        .. Spellings(LpSection.Maximize, "maximize", "maximise", "maximum", "max"),
        .. Spellings(LpSection.Rows, "subject to", "such that", "s.t.", "st.", "st", "user cuts"),
        .. Spellings(LpSection.Rows, "lazy constraints 1", "lazy constraints 2", "lazy constraints 3", "lazy constraints"),
        .. Spellings(LpSection.Bounds, "bounds", "bound"),
        .. Spellings(LpSection.Unsupported, "semi-continuous", "semi-integer", "semi-integers", "semis", "semi", "sos"),
        .. Spellings(LpSection.Unsupported, "general constraints", "gencons", "pwl", "pwlobj", "scenario"),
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

    /// <summary>What follows the token on its line.</summary>
    public string Rest => _line.Remove(0, _at).TrimStart();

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
            Token = NextVisible(_at) == ':' ? throw source.Error("SOS constraints are not supported") : LpToken.Label;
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
            bool isAlone = NextVisible(end) is '\0' or '\\';
            bool signMayFollow = section is LpSection.Minimize or LpSection.Maximize or LpSection.Rows or LpSection.Bounds;
            if ((isVariable(text) && (_at > 0 || !isAlone)) || (section == LpSection.End && !isAlone)
                || (!signMayFollow && NextVisible(end) is '+' or '-'))
            {
                return false;
            }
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
