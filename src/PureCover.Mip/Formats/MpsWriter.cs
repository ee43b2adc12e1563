using System.Globalization;

namespace PureCover.Mip.Formats;

/// <summary>Writes MPS. Fields stand in the fixed columns wherever they fit, in the free form too.</summary>
internal sealed class MpsWriter(TextWriter output, bool isFixed, Action<string>? warn)
{
    private const int NumberWidth = 12;

    private bool _rounded;

    public void Write(PortableForm form)
    {
        ModelDraft draft = form.Draft;
        foreach (string note in form.Notes)
            output.WriteLine("*" + note);
        output.WriteLine($"NAME          {draft.Name}{(isFixed ? "" : " FREE")}");
        output.WriteLine("ROWS");
        Line("N", PortableForm.ObjectiveName);
        foreach (DraftRow row in draft.Rows)
            Line(row.Lower == row.Upper ? "E" : IsAtMost(row) ? "L" : "G", row.Name);
        WriteColumns(draft);
        WriteSection("RHS", draft.Rows.Select(row => (row.Name, IsAtMost(row) ? row.Upper : row.Lower)), always: true);
        WriteSection("RANGES",
            draft.Rows.Select(row => (row.Name, double.IsFinite(row.Upper - row.Lower) ? row.Upper - row.Lower : 0)));
        output.WriteLine("BOUNDS");
        foreach (DraftColumn column in draft.Columns)
            WriteBounds(column);
        output.WriteLine("ENDATA");
    }

    private static bool IsAtMost(DraftRow row) => double.IsInfinity(row.Lower) && !double.IsInfinity(row.Upper);

    private void WriteColumns(ModelDraft draft)
    {
        ILookup<int, (string Row, double Value)> entries = draft.Rows
            .SelectMany(row => row.Terms, (row, term) => (row.Name, term.Column, term.Value))
            .ToLookup(entry => entry.Column, entry => (entry.Name, entry.Value));
        output.WriteLine("COLUMNS");
        bool inIntegerBlock = false;
        foreach (DraftColumn column in draft.Columns)
        {
            if (column.IsInteger != inIntegerBlock)
                Marker(inIntegerBlock = column.IsInteger);
            if (column.Cost != 0 || !entries.Contains(column.Index))
                Line("", column.Name, PortableForm.ObjectiveName, column.Cost);
            foreach ((string row, double value) in entries[column.Index])
                Line("", column.Name, row, value);
        }
        if (inIntegerBlock)
            Marker(false);
    }

    private void Marker(bool opens) =>
        output.WriteLine($"    MARKER    'MARKER'                 '{(opens ? "INTORG" : "INTEND")}'");

    private void WriteSection(string title, IEnumerable<(string Row, double Value)> entries, bool always = false)
    {
        List<(string Row, double Value)> nonzero = [.. entries.Where(entry => entry.Value != 0)];
        if (always || nonzero.Count > 0)
            output.WriteLine(title);
        foreach ((string row, double value) in nonzero)
            Line("", title, row, value);
    }

    private void WriteBounds(DraftColumn column)
    {
        if (column.Lower == column.Upper)
        {
            Line("FX", "BOUND", column.Name, column.Lower);
            return;
        }
        if (double.IsInfinity(column.Lower))
            Line(double.IsInfinity(column.Upper) ? "FR" : "MI", "BOUND", column.Name);
        else if (column.Lower != 0)
            Line("LO", "BOUND", column.Name, column.Lower);
        if (!double.IsInfinity(column.Upper))
            Line("UP", "BOUND", column.Name, column.Upper);
        else if (column.IsInteger && !double.IsInfinity(column.Lower))
            Line("PL", "BOUND", column.Name);
    }

    private void Line(string code, string first, string second = "", double? value = null) =>
        output.WriteLine($" {code,-2} {first,-8}  {second,-8}  {(value is { } number ? Number(number) : "")}".TrimEnd());

    private string Number(double value)
    {
        string text = PortableForm.Number(value);
        if (!isFixed || text.Length <= NumberWidth)
            return text;
        for (int digits = NumberWidth; text.Length > NumberWidth; digits--)
        {
            text = value.ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            text = Math.Abs(value) < 1 && text.TrimStart('-')[0] == '0' ? text.Remove(text.IndexOf('0'), 1) : text;
        }
        if (!_rounded && double.Parse(text, CultureInfo.InvariantCulture) != value)
        {
            _rounded = true;
            warn?.Invoke($"fixed MPS holds {NumberWidth} characters of a number, so {PortableForm.Number(value)} became {text}");
        }
        return text;
    }
}
