using static PureCover.Mip.Formats.PortableForm;

namespace PureCover.Mip.Formats;

/// <summary>Writes the CPLEX LP format. The objective lists every variable, which fixes their order.</summary>
internal sealed class LpWriter(TextWriter output)
{
    private const int LineWidth = 100;

    private int _width;

    public void Write(PortableForm form)
    {
        ModelDraft draft = form.Draft;
        foreach (string note in form.Notes)
            output.WriteLine("\\" + note);
        output.WriteLine(draft.Maximize ? "Maximize" : "Minimize");
        Word(ObjectiveName + ":");
        foreach (DraftColumn column in draft.Columns)
            Term(column.Cost, column);
        EndLine();
        output.WriteLine("Subject To");
        foreach (DraftRow row in draft.Rows)
            WriteRow(row, draft.Columns);
        output.WriteLine("Bounds");
        foreach (DraftColumn column in draft.Columns.Where(column => !IsBinary(column)))
            WriteBounds(column);
        WriteNames("Generals", [.. draft.Columns.Where(column => column.IsInteger && !IsBinary(column))]);
        WriteNames("Binaries", [.. draft.Columns.Where(IsBinary)]);
        output.WriteLine("End");
    }

    private static bool IsBinary(DraftColumn column) => column is { IsInteger: true, Lower: 0, Upper: 1 };

    private void WriteRow(DraftRow row, List<DraftColumn> columns)
    {
        Word(row.Name + ":");
        foreach ((int column, double value) in row.Terms)
            Term(value, columns[column]);
        if (row.Terms.Count == 0)
            Term(0, columns[0]);
        if (row.Lower == row.Upper)
            Word("= " + Number(row.Lower));
        else
            Word(double.IsInfinity(row.Upper) ? ">= " + Number(row.Lower) : "<= " + Number(row.Upper));
        EndLine();
    }

    private void WriteBounds(DraftColumn column)
    {
        string lower = double.IsInfinity(column.Lower) ? "-inf" : Number(column.Lower);
        if (column.Lower == column.Upper)
            output.WriteLine($" {column.Name} = {lower}");
        else if (!double.IsInfinity(column.Upper))
            output.WriteLine($" {lower} <= {column.Name} <= {Number(column.Upper)}");
        else if (double.IsInfinity(column.Lower))
            output.WriteLine($" {column.Name} free");
        else if (column.Lower != 0)
            output.WriteLine($" {column.Name} >= {lower}");
    }

    private void WriteNames(string title, List<DraftColumn> columns)
    {
        if (columns.Count == 0)
            return;
        output.WriteLine(title);
        foreach (DraftColumn column in columns)
            Word(column.Name);
        EndLine();
    }

    private void Term(double value, DraftColumn column) =>
        Word($"{(value < 0 ? '-' : '+')} {(Math.Abs(value) == 1 ? "" : Number(Math.Abs(value)) + " ")}{column.Name}");

    private void Word(string text)
    {
        if (_width > 0 && _width + text.Length >= LineWidth)
            EndLine();
        output.Write(' ');
        output.Write(text);
        _width += text.Length + 1;
    }

    private void EndLine()
    {
        output.WriteLine();
        _width = 0;
    }
}
