using static PureCover.Mip.Formats.LineSource;

namespace PureCover.Mip.Formats;

// The BOUNDS section, and the bounds that MPS implies where it gives none.
internal sealed partial class MpsReader
{
    private string? ReadBound(string[] fields)
    {
        string type = fields[0].ToUpperInvariant();
        bool needsValue = type is "UP" or "LO" or "FX" or "LI" or "UI";
        if (type is "SC" or "SI")
            return "semi-continuous variables are not supported";
        if (!needsValue && type is not ("FR" or "MI" or "PL" or "BV"))
            return $"unknown bound type {Quote(fields[0])}";
        if (fields.Length > 4 || fields.Length < (needsValue ? 3 : 2))
            return $"expected {type}, a set name, a column name{(needsValue ? " and a number" : "")}";

        // The set's name may be left out, and a type that needs no value may still carry one.
        bool hasValue = needsValue || fields.Length == 4
            || (fields.Length == 3 && !_columns.ContainsKey(fields[2]) && _columns.ContainsKey(fields[1]));
        int nameAt = fields.Length - (hasValue ? 2 : 1);
        double value = 0;
        if (!_columns.TryGetValue(fields[nameAt], out MpsColumn? column))
            return $"column {Quote(fields[nameAt])} is not declared in COLUMNS";
        if (hasValue && !TryNumber(fields[nameAt + 1], out value))
            return $"{Quote(fields[nameAt + 1])} is not a number";
        if (IsFirstSet(nameAt == 2 ? fields[1] : ""))
            SetBound(column, type, Widen(value));
        return null;
    }

    private void SetBound(MpsColumn column, string type, double value)
    {
        DraftColumn draft = column.Draft;
        (draft.Lower, draft.Upper) = type switch
        {
            "UP" or "UI" => (draft.Lower, value),
            "LO" or "LI" => (value, draft.Upper),
            "FX" => (value, value),
            "FR" => (double.NegativeInfinity, double.PositiveInfinity),
            "MI" => (double.NegativeInfinity, draft.Upper),
            "PL" => (draft.Lower, double.PositiveInfinity),
            _ => (0.0, 1.0),
        };
        source.CheckSides(draft.Lower, draft.Upper, draft.Name);
        draft.IsInteger |= type is "LI" or "UI" or "BV";
        column.HasLower |= type is not ("UP" or "UI" or "PL");
        column.HasBound = true;
        column.Line = source.Number;
    }

    private void ApplyDefaultBounds()
    {
        foreach (DraftColumn draft in _draft.Columns)
        {
            MpsColumn column = _columns[draft.Name];
            if (draft.IsInteger && !column.HasBound)
            {
                draft.Upper = 1;
                source.Warn("binary", $"integer column {Quote(draft.Name)} has no bounds, so it is read as binary", column.Line);
            }
            else if (draft.Upper < 0 && !column.HasLower)
            {
                draft.Lower = double.NegativeInfinity;
                string message = $"{Quote(draft.Name)} has a negative upper bound alone, so its lower bound is read as -infinity";
                source.Warn("negative", message, column.Line);
            }
        }
    }

    private sealed class MpsColumn(DraftColumn draft, int line)
    {
        public DraftColumn Draft { get; } = draft;

        public int Line { get; set; } = line;

        public bool HasBound { get; set; }

        public bool HasLower { get; set; }
    }
}
