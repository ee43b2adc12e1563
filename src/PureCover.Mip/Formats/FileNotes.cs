using System.Globalization;
using System.Text;

namespace PureCover.Mip.Formats;

/// <summary>
/// Comments that record what a writer changed so that every solver can load the file, and the undoing of those changes on
/// reading. A note is "purecover KIND NAME TEXT"; one that no longer fits the file is ignored, which leaves the model as written.
/// </summary>
internal sealed class FileNotes
{
    public const string ModelName = "model";
    public const string ColumnName = "column";
    public const string RowName = "row";
    public const string Negated = "negated";
    public const string Constant = "constant";
    public const string UpperSide = "upper";
    public const string UpperBound = "cap";
    public const string Filler = "filler";

    private const string Prefix = " purecover ";
    private const int PieceLength = 48;

    private readonly Dictionary<(string Kind, string Name), StringBuilder> _read = [];

    /// <summary>The comments for one note: printable ASCII, in pieces short enough for any reader's line.</summary>
    public static IEnumerable<string> Lines(string kind, string name, string text = "")
    {
        string encoded = string.Concat(text.Select(c => c is > ' ' and <= '~' and not ('%' or '\\')
            ? c.ToString()
            : "%" + ((int)c).ToString("X4", CultureInfo.InvariantCulture)));
        for (int at = 0; at == 0 || at < encoded.Length; at += PieceLength)
            yield return $"{Prefix}{kind} {name} {encoded.Substring(at, Math.Min(PieceLength, encoded.Length - at))}".TrimEnd();
    }

    public void Read(string comment)
    {
        if (!comment.StartsWith(Prefix, StringComparison.Ordinal) || MpsFields.Free(comment) is not { Length: 3 or 4 } fields)
            return;
        if (!_read.TryGetValue((fields[1], fields[2]), out StringBuilder? text))
            _read.Add((fields[1], fields[2]), text = new StringBuilder());
        text.Append(fields.Length == 4 ? fields[3] : "");
    }

    public void Restore(ModelDraft draft)
    {
        if (_read.Count == 0)
            return;
        RestoreRows(draft);
        RestoreObjective(draft);
        draft.Name = Text(ModelName, "name") ?? draft.Name;
        foreach (DraftColumn column in draft.Columns)
            column.Name = Text(ColumnName, column.Name) ?? column.Name;
        foreach (DraftRow row in draft.Rows)
            row.Name = Text(RowName, row.Name) ?? row.Name;
    }

    private void RestoreRows(ModelDraft draft)
    {
        var kept = new List<DraftRow>();
        foreach (DraftRow row in draft.Rows)
        {
            DraftRow? last = kept.LastOrDefault();
            bool isUpper = double.IsNegativeInfinity(row.Lower);
            row.Terms.RemoveAll(term => term.Value == 0);
            if (isUpper && Has(UpperSide, row.Name) && last is not null && last.Terms.SequenceEqual(row.Terms))
            {
                last.Upper = Math.Min(last.Upper, row.Upper);
            }
            else if (isUpper && Has(UpperBound, row.Name) && row.Terms.Count == 1 && row.Terms[0].Value == 1)
            {
                DraftColumn column = draft.Columns[row.Terms[0].Column];
                column.Upper = Math.Min(column.Upper, row.Upper);
            }
            else if (!Has(Filler, row.Name) || row.Terms.Count > 0 || row.Lower > 0 || row.Upper < 0)
            {
                kept.Add(row);
            }
        }
        draft.Rows.Clear();
        draft.Rows.AddRange(kept);
    }

    private void RestoreObjective(ModelDraft draft)
    {
        if (draft.Columns.LastOrDefault() is { Lower: 1, Upper: 1 } last && Has(Constant, last.Name)
            && !draft.Rows.Any(row => row.Terms.Any(term => term.Column == last.Index)))
        {
            draft.Constant += last.Cost;
            draft.Columns.RemoveAt(last.Index);
        }
        if (Has(Negated, "objective"))
            draft.Negate();
    }

    private bool Has(string kind, string name) => _read.ContainsKey((kind, name));

    private string? Text(string kind, string name)
    {
        if (!_read.TryGetValue((kind, name), out StringBuilder? pieces))
            return null;
        string encoded = pieces.ToString();
        var text = new StringBuilder();
        for (int at = 0; at < encoded.Length; at++)
        {
            string digits = encoded[at] == '%' && at + 4 < encoded.Length ? encoded.Substring(at + 1, 4) : "";
            bool escaped = ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code);
            text.Append(escaped ? (char)code : encoded[at]);
            at += escaped ? 4 : 0;
        }
        return text.ToString();
    }
}
