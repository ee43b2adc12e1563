using static PureCover.Mip.Formats.LineSource;

namespace PureCover.Mip.Formats;

/// <summary>Reads the CPLEX LP format. Variables are numbered in the order of their first mention.</summary>
internal sealed class LpReader
{
    private readonly ModelDraft _draft = new();
    private readonly FileNotes _notes = new();
    private readonly Dictionary<string, DraftColumn> _columns = [];
    private readonly List<(DraftColumn Column, int Line)> _binaries = [];
    private readonly HashSet<string> _rowNames = [];
    private readonly LineSource _source;
    private readonly LpScanner _scanner;
    private bool _hasListedIntegers;

    public LpReader(LineSource source)
    {
        _source = source;
        _scanner = new LpScanner(source, _notes, _columns.ContainsKey);
    }

    private LpToken Token => _scanner.Token;

    private bool AtSectionEnd => Token is LpToken.Section or LpToken.EndOfFile;

    private bool AtSense => Token is LpToken.AtMost or LpToken.AtLeast or LpToken.Equal;

    public ModelDraft Read()
    {
        _scanner.Advance();
        ReadObjective();
        while (Token == LpToken.Section && _scanner.Section != LpSection.End)
            ReadSection();
        if (Token == LpToken.EndOfFile && _source.IsGzip)
            throw _source.Error("the gzipped file ends before End");
        if (Token == LpToken.EndOfFile)
            _source.Warn("end", "the file has no End, so it may have been cut short");
        else if (_columns.ContainsKey(_scanner.Text) && _hasListedIntegers)
            RequireNothingAfterEnd();
        BoundBinaries();
        NameRows();
        _notes.Restore(_draft);
        return _draft;
    }

    private void RequireNothingAfterEnd()
    {
        ModelFileException doubt = Ambiguous();
        _scanner.Advance();
        if (Token != LpToken.EndOfFile)
            throw doubt;
    }

    private ModelFileException Ambiguous() =>
        _source.Error($"{Quote(_scanner.Text)} is both a variable and a keyword; indent the variable, or rename it");

    // As in CPLEX, a finite bound that the file states holds for a binary too.
    private void BoundBinaries()
    {
        foreach ((DraftColumn column, int line) in _binaries)
        {
            column.Lower = double.IsInfinity(column.Lower) ? 0 : column.Lower;
            column.Upper = double.IsInfinity(column.Upper) ? 1 : column.Upper;
            if (column.Lower < 0 || column.Upper > 1)
                _source.Warn("binary", $"binary {Quote(column.Name)} keeps its wider bounds; some solvers drop them", line);
        }
    }

    // A result gives its duals by name, so each row needs its own.
    private void NameRows()
    {
        var seen = new HashSet<string>();
        for (int i = 0; i < _draft.Rows.Count; i++)
        {
            DraftRow row = _draft.Rows[i];
            if (row.Name.Length > 0 && seen.Add(row.Name))
                continue;
            row.Name = FormattableString.Invariant($"{(row.Name.Length > 0 ? row.Name + "#" : "c")}{i}");
            while (!_rowNames.Add(row.Name))
                row.Name += "_";
        }
    }

    private ModelFileException Expected(string what) =>
        _source.Error($"expected {what}, but found {(Token == LpToken.EndOfFile ? _scanner.Text : Quote(_scanner.Text))}");

    private void ReadObjective()
    {
        if (Token == LpToken.Label ? LpScanner.IsKeyword(_scanner.Text) : _scanner.Text[0] == '/')
            throw _source.Error("this looks like lp_solve's own LP format, which is not supported; write it as MPS or CPLEX LP");
        if (Token != LpToken.Section || _scanner.Section is not (LpSection.Minimize or LpSection.Maximize))
            throw Expected("Minimize or Maximize");
        if (_scanner.Rest.StartsWith("multi-objective", StringComparison.OrdinalIgnoreCase))
            throw _source.Error("several objectives are not supported");
        _draft.Maximize = _scanner.Section == LpSection.Maximize;
        _scanner.Advance();
        if (Token == LpToken.Label)
            _scanner.Advance();
        var terms = new List<(int Column, double Value)>();
        _draft.Constant = _source.Coefficient(ReadSum(terms) ?? 0);
        foreach ((int column, double value) in terms)
            _draft.Columns[column].Cost = _source.Coefficient(_draft.Columns[column].Cost + value);
        if (!AtSectionEnd)
            throw Expected("+, - or Subject To");
    }

    private void ReadSection()
    {
        (LpSection section, string title) = (_scanner.Section, _scanner.Text);
        if (section is LpSection.Minimize or LpSection.Maximize)
            throw _source.Error("a model has one objective");
        if (section == LpSection.Rows && _hasListedIntegers && _draft.Rows.Count == 0)
            throw _source.Error($"{Quote(title)} must come before the integers; is a variable above named like a keyword?");
        _hasListedIntegers |= section is LpSection.Generals or LpSection.Binaries;
        _scanner.Advance();
        while (!AtSectionEnd)
        {
            if (section == LpSection.Unsupported)
                throw _source.Error($"section {Quote(title)} is not supported: only linear and mixed-integer linear models are");
            if (section == LpSection.Rows)
                ReadRow();
            else if (section == LpSection.Bounds)
                ReadBound();
            else
                ReadInteger(section == LpSection.Binaries);
        }
        if (section is LpSection.Generals or LpSection.Binaries && Token == LpToken.Section && _scanner.Section != LpSection.End
            && _columns.ContainsKey(_scanner.Text))
        {
            throw Ambiguous();
        }
    }

    /// <summary>Reads terms up to the first token that cannot go on a sum, and returns its constant, if it has one.</summary>
    private double? ReadSum(List<(int Column, double Value)> terms)
    {
        double? constant = null;
        for (bool first = true; Token is LpToken.Plus or LpToken.Minus
            || (first && Token is LpToken.Name or LpToken.Number); first = false)
        {
            double value = ReadSigns();
            bool hasNumber = Token == LpToken.Number || (Token == LpToken.Name && IsInfinity(_scanner.Text));
            if (hasNumber)
                value *= ReadNumber();
            if (Token == LpToken.Name)
                terms.Add((Column().Index, _source.Coefficient(value)));
            else if (hasNumber)
                constant = (constant ?? 0) + value;
            else
                throw Expected("a number or a variable");
            if (Token == LpToken.Name)
                _scanner.Advance();
        }
        return constant;
    }

    private double ReadSigns()
    {
        double sign = 1;
        for (; Token is LpToken.Plus or LpToken.Minus; _scanner.Advance())
            sign = Token == LpToken.Minus ? -sign : sign;
        return sign;
    }

    private double ReadNumber()
    {
        double value = ReadSigns() * PeekNumber();
        _scanner.Advance();
        return value;
    }

    private double PeekNumber() => Token switch
    {
        LpToken.Number => _scanner.Value,
        LpToken.Name when IsInfinity(_scanner.Text) => double.PositiveInfinity,
        _ => throw Expected("a number"),
    };

    private LpToken ReadSense()
    {
        LpToken sense = AtSense ? Token : throw Expected("+, -, <=, >= or =");
        _scanner.Advance();
        return sense;
    }

    private void ReadRow()
    {
        var row = new DraftRow { Name = Token == LpToken.Label ? _scanner.Text : "" };
        if (Token == LpToken.Label && !_rowNames.Add(row.Name))
            _source.Warn("name", $"two rows are named {Quote(row.Name)}, so the later one has # and its index added");
        if (Token == LpToken.Label)
            _scanner.Advance();
        double? constant = ReadSum(row.Terms);
        LpToken sense = ReadSense();
        if (row.Terms.Count == 0 && constant is { } left)
        {
            // A leading number: "2 <= x + y", "2 <= x + y <= 5", or a row without variables, "0 >= 1".
            constant = ReadSum(row.Terms);
            if (row.Terms.Count == 0 && !AtSense)
                (row.Lower, row.Upper) =
                    Limit(row.Lower, row.Upper, sense, (constant ?? throw Expected("a number")) - left, row.Name);
            else
                (row.Lower, row.Upper) = Limit(row.Lower, row.Upper, Mirror(sense), left - (constant ?? 0), row.Name);
            if (AtSense && (Token != sense || sense == LpToken.Equal))
                throw _source.Error("the two senses of a range must both be <= or both be >=");
            if (AtSense)
                ReadRightSide(row, ReadSense(), constant);
        }
        else
        {
            ReadRightSide(row, sense, constant);
        }
        if (!_scanner.StartsLine && !AtSectionEnd && Token != LpToken.Label)
            throw Expected("the end of the row (its right side must be one number)");
        _draft.Rows.Add(row);
    }

    private void ReadRightSide(DraftRow row, LpToken sense, double? constant)
    {
        if (constant is not null)
            _source.Warn("constant", "a constant on the left of a row is moved to the right; some solvers drop it");
        double side = ReadSigns() * PeekNumber() - _source.Coefficient(constant ?? 0);
        (row.Lower, row.Upper) = Limit(row.Lower, row.Upper, sense, side, row.Name);
        _scanner.Advance();
    }

    private static LpToken Mirror(LpToken sense) =>
        sense == LpToken.AtMost ? LpToken.AtLeast : sense == LpToken.AtLeast ? LpToken.AtMost : sense;

    private (double Lower, double Upper) Limit(double lower, double upper, LpToken sense, double value, string name)
    {
        lower = sense == LpToken.AtMost ? lower : Widen(value);
        upper = sense == LpToken.AtLeast ? upper : Widen(value);
        _source.CheckSides(lower, upper, name);
        return (lower, upper);
    }

    private void ReadBound()
    {
        (LpToken Sense, double Value)? left = null;
        if (Token != LpToken.Name || IsInfinity(_scanner.Text))
        {
            double value = ReadNumber();
            left = (Mirror(ReadSense()), value);
        }
        DraftColumn column = Column();
        if (left is { } bound)
            (column.Lower, column.Upper) = Limit(column.Lower, column.Upper, bound.Sense, bound.Value, column.Name);
        _scanner.Advance();
        if (left is null && Token == LpToken.Name && _scanner.Text.Equals("free", StringComparison.OrdinalIgnoreCase))
        {
            (column.Lower, column.Upper) = (double.NegativeInfinity, double.PositiveInfinity);
            _scanner.Advance();
        }
        else if (left is null || AtSense)
        {
            LpToken sense = AtSense ? ReadSense() : throw Expected($"<=, >=, = or free after {Quote(column.Name)}");
            if (left is { } first && (sense == LpToken.Equal || sense != Mirror(first.Sense)))
                throw _source.Error("the two senses of a bound must both be <= or both be >=");
            (column.Lower, column.Upper) = Limit(column.Lower, column.Upper, sense, ReadSigns() * PeekNumber(), column.Name);
            _scanner.Advance();
        }
    }

    private void ReadInteger(bool binary)
    {
        if (Token == LpToken.Name && !_columns.ContainsKey(_scanner.Text))
            _source.Warn("unused", $"{Quote(_scanner.Text)} is read as an integer variable, but stands nowhere above");
        DraftColumn column = Column();
        column.IsInteger = true;
        if (binary)
            _binaries.Add((column, _source.Number));
        _scanner.Advance();
    }

    private DraftColumn Column()
    {
        if (Token != LpToken.Name)
            throw Expected("a variable");
        if (!_columns.TryGetValue(_scanner.Text, out DraftColumn? column))
            _columns.Add(_scanner.Text, column = _draft.AddColumn(_scanner.Text));
        return column;
    }
}
