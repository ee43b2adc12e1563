namespace PureCover.IO.Points;

/// <summary>The rows of a table, whatever its format. A field's text lasts until the next field is asked for.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The column names, where the format keeps them apart from the rows.</summary>
    public virtual IReadOnlyList<string>? Header => null;

    /// <summary>Whether the first three columns are a geometry's x, y and z.</summary>
    public virtual bool HasGeometry => false;

    /// <summary>Whether the format says that coordinates are longitude and latitude; null if it does not say.</summary>
    public virtual bool? IsGeographic => null;

    /// <summary>What the file says of its coordinates that a user should know.</summary>
    public virtual string? CoordinateWarning => null;

    /// <summary>Whether the format suggests a land where the decimal mark is a comma.</summary>
    public virtual bool SuggestsDecimalComma => false;

    /// <summary>Whether separators part the fields, so that one too many shifts the rest of the row.</summary>
    public virtual bool IsDelimited => false;

    /// <summary>How many blank rows have been passed over.</summary>
    public int BlankRows { get; set; }

    public abstract int FieldCount { get; }

    /// <summary>Where the current row is, such as "line 37".</summary>
    public abstract string Place { get; }

    /// <summary>Why the current row is not a point, whatever its fields hold.</summary>
    public virtual string? Fault => null;

    /// <summary>A field, trimmed and unquoted; empty past the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Read();

    /// <summary>A field that the format itself stores as a number.</summary>
    public virtual bool TryGetNumber(int column, out double value)
    {
        value = 0;
        return false;
    }

    public bool IsBlankFrom(int column)
    {
        for (; column < FieldCount; column++)
        {
            if (!this[column].IsEmpty)
                return false;
        }

        return true;
    }

    public string[] Fields()
    {
        string[] fields = new string[FieldCount];
        for (int column = 0; column < fields.Length; column++)
            fields[column] = this[column].ToString();
        return fields;
    }

    public virtual void Dispose()
    {
    }
}
