using System.Text;
using nietras.SeparatedValues;

namespace PureCover.IO.Points;

/// <summary>The rows of CSV, TSV and the like. Sep splits them; this trims and unquotes only the fields that are used.</summary>
internal sealed class DelimitedRows : RowReader
{
    private readonly InputFile _file;
    private readonly SepReader _reader;
    private readonly char _separator;
    private readonly bool _quoting;
    private readonly List<int> _filled = [];
    private int _nextLine = 1;

    public DelimitedRows(InputFile file, Encoding encoding, char separator, bool quoting)
    {
        (_file, _separator, _quoting) = (file, separator, quoting);
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !quoting,
        };
        var text = new StreamReader(file.Open(), encoding, false, 1 << 16);
        try
        {
            _reader = options.From(text);
        }
        catch (Exception fault)
        {
            text.Dispose();
            if (fault is NotSupportedException)
                throw LongLine();
            throw;
        }
    }

    public override bool SuggestsDecimalComma => _separator == ';';

    public override bool IsDelimited => true;

    public override int FieldCount => _separator == ' ' ? _filled.Count : _reader.Current.ColCount;

    public override string Place => $"line {_reader.Current.LineNumberFrom}";

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= FieldCount)
                return default;
            ReadOnlySpan<char> field = _reader.Current[_separator == ' ' ? _filled[column] : column].Span.Trim();
            if (field is not ['"', .. var inner, '"'])
                return field;
            return inner.Contains('"')
                ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).AsSpan().Trim()
                : inner.Trim();
        }
    }

    public override bool Read()
    {
        try
        {
            if (!_reader.MoveNext())
                return false;
        }
        catch (NotSupportedException)
        {
            throw _quoting ? new StrayQuoteException() : LongLine();
        }

        SepReader.Row row = _reader.Current;
        if (_quoting && row.Span.Contains('"'))
            CheckQuotes(row);
        if (row.Span.Length > Limits.LineLength)
            throw LongLine();
        if (row.ColCount > Limits.Columns)
            throw _file.Error($"{Place} has more than {Limits.Columns} columns, which is the limit.");
        _nextLine = row.LineNumberToExcl;
        if (_separator == ' ')
            FindFilled(row);
        return true;
    }

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    // Sep lets any quote mark open a quotation, so the one in 5" pipe would swallow the rows that follow.
    private void CheckQuotes(SepReader.Row row)
    {
        for (int column = 0; column < row.ColCount; column++)
        {
            ReadOnlySpan<char> field = row[column].Span.Trim();
            if (field.ContainsAny(_separator, '\n', '\r') && field.Contains('"') && !IsQuotation(field))
                throw new StrayQuoteException();
        }
    }

    private static bool IsQuotation(ReadOnlySpan<char> field) =>
        field is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");

    // Columns lined up with spaces have any number of them between two fields.
    private void FindFilled(SepReader.Row row)
    {
        _filled.Clear();
        for (int column = 0; column < row.ColCount; column++)
        {
            if (!row[column].Span.IsEmpty)
                _filled.Add(column);
        }
    }

    private InputException LongLine() =>
        _file.Error($"line {_nextLine} is longer than {Limits.LineLength} characters, which is the limit.");
}

/// <summary>A quote mark opens no proper quotation, so the file must be read again with quote marks as plain text.</summary>
internal sealed class StrayQuoteException : Exception;
