using static PureCover.Mip.Formats.LineSource;

namespace PureCover.Mip.Formats;

/// <summary>
/// Reads MPS, fixed or free. A line is split at blanks, and at the fixed columns if that makes no sense; once a name with a
/// blank has been met, the columns are tried first. Each section's method changes nothing unless the whole line is good.
/// </summary>
internal sealed partial class MpsReader(LineSource source)
{
    private static readonly string[] UnsupportedSections =
    [
        "SOS", "SETS", "REFROW", "QUADOBJ", "QUADS", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "INDICATORS", "GENCONS",
        "PWLOBJ", "PWLNAM", "PWLCON", "PWL", "SCENARIOS",
    ];

    private readonly ModelDraft _draft = new();
    private readonly FileNotes _notes = new();
    private readonly Dictionary<string, MpsRow> _rows = [];
    private readonly Dictionary<string, MpsColumn> _columns = [];
    private readonly Dictionary<string, (string First, string Last)> _sets = [];
    private string _section = "";
    private string? _objectiveName;
    private string? _lastColumn;
    private MpsRow? _objective;
    private bool _inIntegerBlock;
    private bool _columnsFirst;

    public ModelDraft Read()
    {
        while (source.Next() is { } line)
        {
            if (line.Length > 0 && line[0] == '*')
            {
                ReadComment(line);
                continue;
            }
            string[] fields = MpsFields.Free(line);
            if (fields.Length == 0 || (fields[0][0] == '$' && MpsFields.Fixed(line, null) is { Length: 0 }))
                continue;
            if (char.IsWhiteSpace(line[0]) || !TryStartSection(fields))
                ReadData(line, fields);
            if (_section == "ENDATA")
                return Finish();
        }
        throw source.Error("the file ends before ENDATA");
    }

    private void ReadComment(string line)
    {
        _notes.Read(line.Remove(0, 1));
        if (_section.Length == 0 && line.Trim().Equals("*SENSE:Maximize", StringComparison.OrdinalIgnoreCase))
        {
            _draft.Maximize = true;
            source.Warn("sense", "the comment *SENSE:Maximize is obeyed; some solvers ignore it and minimise");
        }
    }

    private bool TryStartSection(string[] fields)
    {
        string word = fields[0].ToUpperInvariant();
        switch (word)
        {
            case "NAME" when _rows.Count == 0:
                _draft.Name = fields.Length > 1 ? fields[1] : "";
                break;
            case "OBJSENSE" or "OBJSENS" or "OBJSEN" or "OBJNAME" when fields.Length <= 2:
                _section = word;
                if (fields.Length == 2 && Interpret([fields[1]]) is { } fault)
                    throw source.Error(fault);
                break;
            case "ROWS" or "LAZYCONS" or "USERCUTS" or "COLUMNS" or "RHS" or "RANGES" or "BOUNDS" when fields.Length <= 2:
            case "ENDATA":
                break;
            default:
                return false;
        }
        _section = word;
        return true;
    }

    private void ReadData(string line, string[] free)
    {
        if (_columnsFirst && TryFixed(line))
            return;
        if (Interpret(free) is not { } fault)
            return;
        if (TryFixed(line))
        {
            _columnsFirst = true;
            return;
        }
        RefuseUnsupportedSection(line);
        throw source.Error(free.Length == 1 && !char.IsWhiteSpace(line[0]) ? $"unknown section {Quote(free[0])}" : fault);
    }

    private bool TryFixed(string line) =>
        MpsFields.Fixed(line, _section == "COLUMNS" ? _lastColumn : null) is { Length: > 0 } fields
        && Interpret(fields) is null;

    private void RefuseUnsupportedSection(string line)
    {
        if (line.Length > 0 && !char.IsWhiteSpace(line[0]) && MpsFields.Free(line)[0].ToUpperInvariant() is var word
            && UnsupportedSections.Contains(word))
        {
            throw source.Error($"section {word} is not supported: only linear and mixed-integer linear models are");
        }
    }

    /// <summary>Takes in one data line, or says what is wrong with it.</summary>
    private string? Interpret(string[] fields) => _section switch
    {
        "OBJSENSE" or "OBJSENS" or "OBJSEN" => ReadSense(fields),
        "OBJNAME" => ReadObjectiveName(fields),
        "ROWS" or "LAZYCONS" or "USERCUTS" => ReadRow(WithoutComment(fields, 2)),
        "COLUMNS" => ReadEntries(WithoutComment(fields, 1)),
        "RHS" or "RANGES" => ReadSides(WithoutComment(fields, 1)),
        "BOUNDS" => ReadBound(WithoutComment(fields, 3)),
        _ => $"expected a section such as ROWS, but found {Quote(fields[0])}",
    };

    private string[] WithoutComment(string[] fields, int from)
    {
        for (int k = from; k < fields.Length; k++)
        {
            if (fields[k][0] == '$' && !_rows.ContainsKey(fields[k]))
                return [.. fields.Take(k)];
        }
        return fields;
    }

    private string? ReadSense(string[] fields)
    {
        string word = fields[0].ToUpperInvariant();
        if (fields.Length > 1 || word is not ("MAX" or "MAXIMIZE" or "MAXIMISE" or "MIN" or "MINIMIZE" or "MINIMISE"))
            return $"expected MAX or MIN, but found {Quote(fields[0])}";
        _draft.Maximize = word[1] == 'A';
        return null;
    }

    private string? ReadObjectiveName(string[] fields)
    {
        if (fields.Length > 1 || _rows.Count > 0)
            return "OBJNAME takes one name, and comes before ROWS";
        _objectiveName = fields[0];
        return null;
    }

    private string? ReadRow(string[] fields)
    {
        char type = char.ToUpperInvariant(fields[0][0]);
        if (type == 'N' && fields.Length == 6 && fields.Skip(2).All(field => TryNumber(field, out _)))
            return "several objectives, with priorities and weights, are not supported";
        if (fields.Length != 2 || fields[0].Length != 1 || type is not ('N' or 'L' or 'G' or 'E'))
            return "expected a row type (N, L, G or E) and a name";
        if (_rows.ContainsKey(fields[1]))
            return $"row {Quote(fields[1])} is declared twice";
        var row = new MpsRow(type, new DraftRow { Name = fields[1] });
        _rows.Add(fields[1], row);
        if (type != 'N')
        {
            row.SetSides();
            _draft.Rows.Add(row.Draft);
        }
        else if (_objective is null && (_objectiveName is null || _objectiveName == fields[1]))
        {
            _objective = row;
        }
        return null;
    }

    private string? ReadEntries(string[] fields)
    {
        int keyword = 1 + Array.FindLastIndex(fields, field => field.Equals("'MARKER'", StringComparison.OrdinalIgnoreCase));
        if (keyword > 0 && keyword < fields.Length && fields[keyword][0] == '\'')
        {
            string marker = fields[keyword].ToUpperInvariant();
            if (marker is not ("'INTORG'" or "'INTEND'"))
                return $"marker {Quote(marker.Trim('\''))} is not supported: only INTORG and INTEND are";
            _inIntegerBlock = marker == "'INTORG'";
            return null;
        }
        if (fields.Length is not (3 or 5))
            return "expected a column name and one or two pairs of a row name and a number";
        if (CheckPairs(fields, 1) is { } fault)
            return fault;
        if (!_columns.TryGetValue(fields[0], out MpsColumn? column))
            _columns.Add(fields[0], column = new MpsColumn(_draft.AddColumn(fields[0]), source.Number));
        column.Draft.IsInteger |= _inIntegerBlock;
        _lastColumn = fields[0];
        for (int k = 1; k < fields.Length; k += 2)
            AddEntry(_rows[fields[k]], column.Draft, source.Coefficient(Number(fields[k + 1])));
        return null;
    }

    private void AddEntry(MpsRow row, DraftColumn column, double value)
    {
        if (row.LastColumn >= column.Index && (row.LastColumn == column.Index || column.Index < _columns.Count - 1))
            source.Warn("repeat", $"column {Quote(column.Name)} is repeated; entries for the same row are added up");
        row.LastColumn = column.Index;
        if (row == _objective)
            column.Cost = source.Coefficient(column.Cost + value);
        else if (row.Type != 'N' && value != 0)
            row.Draft.Terms.Add((column.Index, value));
    }

    private string? ReadSides(string[] fields)
    {
        if (fields.Length is < 2 or > 5)
            return "expected a set name and one or two pairs of a row name and a number";
        int first = fields.Length % 2;
        if (CheckPairs(fields, first) is { } fault)
            return fault;
        if (!IsFirstSet(first == 1 ? fields[0] : ""))
            return null;
        for (int k = first; k < fields.Length; k += 2)
        {
            MpsRow row = _rows[fields[k]];
            double value = Number(fields[k + 1]);
            if ((_section == "RHS" ? row.Side : row.Range) is not null)
                source.Warn("side", $"row {Quote(fields[k])} has two {_section} entries; the last one is used");
            if (_section == "RHS")
                row.Side = Widen(value);
            else
                row.Range = Widen(value);
            if (row == _objective && _section == "RHS")
                _draft.Constant = 0 - source.Coefficient(value);
            row.SetSides();
            source.CheckSides(row.Draft.Lower, row.Draft.Upper, fields[k]);
        }
        return null;
    }

    private string? CheckPairs(string[] fields, int first)
    {
        for (int k = first; k < fields.Length; k += 2)
        {
            if (!_rows.ContainsKey(fields[k]))
                return $"row {Quote(fields[k])} is not declared in ROWS";
            if (!TryNumber(fields[k + 1], out _))
                return $"{Quote(fields[k + 1])} is not a number";
        }
        return null;
    }

    private static double Number(string text) => TryNumber(text, out double value) ? value : double.NaN;

    /// <summary>Whether a line belongs to its section's first set. One that names none continues the line before.</summary>
    private bool IsFirstSet(string name)
    {
        bool isKnown = _sets.TryGetValue(_section, out (string First, string Last) sets);
        if (name.Length > 0)
            _sets[_section] = sets = (isKnown ? sets.First : name, name);
        if (sets.First == sets.Last)
            return true;
        source.Warn(_section, $"the {_section} set {Quote(sets.Last)} is ignored; only the first, {Quote(sets.First)}, is used");
        return false;
    }

    private ModelDraft Finish()
    {
        if (_objectiveName is not null && _objective is null)
            throw source.Error($"OBJNAME names {Quote(_objectiveName)}, which is not an N row");

        // Some writers append the quadratic part as a second deck.
        while (source.Next(mustBeText: false) is { } line)
            RefuseUnsupportedSection(line);
        ApplyDefaultBounds();
        _notes.Restore(_draft);
        return _draft;
    }

    private sealed class MpsRow(char type, DraftRow draft)
    {
        public char Type { get; } = type;

        public DraftRow Draft { get; } = draft;

        public int LastColumn { get; set; } = -1;

        public double? Side { get; set; }

        public double? Range { get; set; }

        public void SetSides()
        {
            double side = Side ?? 0;
            double width = Math.Abs(Range ?? (Type == 'E' ? 0 : double.PositiveInfinity));
            bool open = double.IsInfinity(width);
            if (Type == 'L' || (Type == 'E' && Range < 0))
                (Draft.Lower, Draft.Upper) = (open ? -width : side - width, side);
            else if (Type != 'N')
                (Draft.Lower, Draft.Upper) = (side, open ? width : side + width);
        }
    }
}
