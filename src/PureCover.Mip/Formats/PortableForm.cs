using System.Globalization;

namespace PureCover.Mip.Formats;

/// <summary>Rewrites a draft in the part of a format that all solvers read alike, with a note of each change.</summary>
internal sealed class PortableForm
{
    public const string ObjectiveName = "obj";

    // The shortest limit among the common readers, which is CBC's for LP files.
    private const int LongestName = 100;

    private readonly ModelFormat _format;
    private readonly HashSet<string> _columnNames = [];
    private readonly HashSet<string> _rowNames = [ObjectiveName];

    public PortableForm(ModelDraft draft, ModelFormat format)
    {
        Draft = draft;
        _format = format;
        if (draft.Name.Length > 0 && (format == ModelFormat.Lp || !IsSafe(draft.Name)))
            Notes.AddRange(FileNotes.Lines(FileNotes.ModelName, "name", draft.Name));
        else if (draft.Name.Length == 0 && format != ModelFormat.Lp)
            Notes.AddRange(FileNotes.Lines(FileNotes.ModelName, "name"));
        draft.Name = IsSafe(draft.Name) ? draft.Name : "model";
        Rename(draft.Columns, column => column.Name, (column, name) => column.Name = name, FileNotes.ColumnName, _columnNames);
        Rename(draft.Rows, row => row.Name, (row, name) => row.Name = name, FileNotes.RowName, _rowNames);
        RewriteObjective();
        RewriteRows();
    }

    public ModelDraft Draft { get; }

    public List<string> Notes { get; } = [];

    /// <summary>The shortest text that reads back as the same number. Infinity is 1e30, which every reader takes.</summary>
    public static string Number(double value)
    {
        if (double.IsInfinity(value))
            return value > 0 ? "1e30" : "-1e30";
        string text = (value + 0).ToString("R", CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture) == value
            ? text
            : value.ToString("G17", CultureInfo.InvariantCulture);
    }

    private void Rename<T>(List<T> items, Func<T, string> get, Action<T, string> set, string kind, HashSet<string> used)
    {
        List<int> misfits = [.. Enumerable.Range(0, items.Count).Where(k => !IsSafe(get(items[k])) || !used.Add(get(items[k])))];
        foreach (int k in misfits)
        {
            string name = Fresh(kind == FileNotes.RowName ? "R" : "C", k, used);
            Notes.AddRange(FileNotes.Lines(kind, name, get(items[k])));
            set(items[k], name);
        }
    }

    private static string Fresh(string prefix, int number, HashSet<string> used)
    {
        string name = prefix + number.ToString(CultureInfo.InvariantCulture);
        for (int next = used.Count; !used.Add(name); next++)
            name = prefix + next.ToString(CultureInfo.InvariantCulture);
        return name;
    }

    private bool IsSafe(string name)
    {
        if (name.Length == 0 || name.Length > (_format == ModelFormat.FixedMps ? 8 : LongestName))
            return false;
        if (_format != ModelFormat.Lp)
            return name[0] is not ('$' or '*' or '\'' or '+' or '-') && name.All(c => c is > ' ' and <= '~');
        bool likeExponent = name[0] is 'e' or 'E' && (name.Length == 1 || char.IsDigit(name[1]) || name[1] is 'e' or 'E');
        return name.All(c => c < 128 && (char.IsLetterOrDigit(c) || "!#$%&(),.;?@_{}~".Contains(c)))
            && !char.IsDigit(name[0]) && name[0] != '.' && !likeExponent
            && !LpScanner.IsKeyword(name) && !LineSource.IsInfinity(name)
            && !name.Equals("free", StringComparison.OrdinalIgnoreCase);
    }

    // Readers disagree on the sign of a constant, and several know no sense in MPS but minimising.
    private void RewriteObjective()
    {
        if (Draft.Maximize && _format != ModelFormat.Lp)
        {
            Draft.Negate();
            Notes.Add(" The model maximises. It is written as minimising the negated objective.");
            Notes.AddRange(FileNotes.Lines(FileNotes.Negated, "objective"));
        }
        if (Draft.Constant == 0 && Draft.Columns.Count > 0)
            return;
        DraftColumn one = Draft.AddColumn(Fresh("ONE", 1, _columnNames));
        (one.Lower, one.Upper, one.Cost, Draft.Constant) = (1, 1, Draft.Constant, 0);
        Notes.AddRange(FileNotes.Lines(FileNotes.Constant, one.Name));
    }

    private void RewriteRows()
    {
        DraftRow[] rows = [.. Draft.Rows];
        Draft.Rows.Clear();
        foreach (DraftRow row in rows)
        {
            Draft.Rows.Add(row);
            if (row.Lower == row.Upper || double.IsInfinity(row.Lower) || double.IsInfinity(row.Upper))
                continue;
            if (_format != ModelFormat.Lp && row.Lower < row.Upper
                && row.Lower + LineSource.Widen(row.Upper - row.Lower) == row.Upper)
            {
                continue;
            }
            AddRow(FileNotes.UpperSide, row.Terms, row.Upper);
            row.Upper = double.PositiveInfinity;
        }
        foreach (DraftColumn column in Draft.Columns.Where(column => column.Lower > column.Upper))
        {
            AddRow(FileNotes.UpperBound, [(column.Index, 1)], column.Upper);
            column.Upper = double.PositiveInfinity;
        }
        if (Draft.Rows.Count == 0)
            AddRow(FileNotes.Filler, [], 0);
    }

    private void AddRow(string kind, List<(int Column, double Value)> terms, double upper)
    {
        var row = new DraftRow { Name = Fresh("U", Draft.Rows.Count, _rowNames), Terms = terms, Upper = upper };
        Draft.Rows.Add(row);
        Notes.AddRange(FileNotes.Lines(kind, row.Name));
    }
}
