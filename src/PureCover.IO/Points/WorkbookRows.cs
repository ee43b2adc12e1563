using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace PureCover.IO.Points;

/// <summary>The rows of one sheet of an Excel workbook.</summary>
internal sealed class WorkbookRows : RowReader
{
    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;
    private int _row;

    private WorkbookRows(InputFile file, int sheet)
    {
        _file = file;
        _reader = Guarded(() => ExcelReaderFactory.CreateReader(file.OpenSeekable()));
        while (sheet-- > 0)
            NextSheet();
    }

    public override int FieldCount => _reader.FieldCount;

    public override string Place => $"sheet {Spelling.Quote(_reader.Name)}, row {_row}";

    public override ReadOnlySpan<char> this[int column] => column >= FieldCount ? "" : _reader.GetValue(column) switch
    {
        null => _reader.GetCellError(column) is { } error ? $"#{error}" : "",
        DateTime date => PeriodColumn.Format(date),
        object value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
    };

    public static Func<RowReader> Opener(InputFile file, PointFileOptions options, List<string> warnings)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance); // ExcelDataReader asks for windows-1252 by number
        var sheets = new List<(string Name, bool Visible, bool NamesColumns, bool Filled, long Cells)>();
        using (var rows = new WorkbookRows(file, 0))
        {
            if (rows._reader.ResultsCount == 0)
                throw file.Error("the workbook has no sheet.");
            do
            {
                List<string[]> first = ColumnLayout.FirstRows(rows);
                sheets.Add((rows._reader.Name, rows._reader.VisibleState is null or "visible",
                    ColumnLayout.NamingRow(first, options) >= 0, first.Any(row => row.Any(field => field.Length > 0)),
                    (long)rows._reader.RowCount * rows.FieldCount));
            }
            while (rows.NextSheet());
        }

        int chosen = options.Sheet is { } wanted
            ? sheets.FindIndex(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            : sheets.IndexOf(sheets.MaxBy(sheet => (sheet.NamesColumns, sheet.Filled, sheet.Visible)));
        if (chosen < 0)
        {
            throw file.Error($"there is no sheet {Spelling.Quote(options.Sheet)}."
                + Spelling.SuggestOrList(options.Sheet!, [.. sheets.Select(sheet => sheet.Name)]));
        }

        string[] rivals = [.. sheets.Where(sheet => sheet.NamesColumns && sheet.Visible).Select(sheet => sheet.Name)];
        if (options.Sheet is null && rivals.Length > 1)
            throw file.Error($"the sheets {Spelling.List(rivals)} all hold points; choose one with {options.Setting("sheet")}.");
        if (options.Sheet is null && sheets.Count(sheet => sheet.Filled) > 1)
            warnings.Add($"{file.Name}: "
                + $"read the sheet {Spelling.Quote(sheets[chosen].Name)}; {options.Setting("sheet")} chooses another.");
        if (sheets[chosen].Cells > Limits.SheetCells)
        {
            throw file.Error($"the sheet {Spelling.Quote(sheets[chosen].Name)} spans more than {Limits.SheetCells} cells, "
                + "which is the limit; "
                + "delete the rows and columns beyond the table.");
        }

        return () => new WorkbookRows(file, chosen);
    }

    public override bool Read()
    {
        _row++;
        return Guarded(_reader.Read);
    }

    public override bool TryGetNumber(int column, out double value)
    {
        object? cell = column < FieldCount ? _reader.GetValue(column) : null;
        value = cell switch { double number => number, int whole => whole, _ => 0 };
        return cell is double or int;
    }

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    private bool NextSheet() => Guarded(_reader.NextResult);

    // The library reports a damaged workbook with exceptions of many kinds.
    private T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            throw _file.Error($"it cannot be read as an Excel workbook ({fault.Message.TrimEnd('.')}); "
                + "save it as .xlsx or CSV.", fault);
        }
    }
}
