namespace PureCover.IO.Points;

/// <summary>A table whose header has been found, and whose rows can be gone through as often as needed.</summary>
internal sealed class TableSource
{
    private readonly Func<RowReader> _open;

    public TableSource(InputFile file, Func<RowReader> open, PointFileOptions options)
    {
        (File, _open) = (file, open);
        using RowReader rows = open();
        Layout = ColumnLayout.Find(file, rows, options);
        (SuggestsDecimalComma, HasGeometry) = (rows.SuggestsDecimalComma, rows.HasGeometry);
        bool? byFormat = rows.HasGeometry && options is { X: null, Y: null } ? rows.IsGeographic : null;
        IsGeographic = !options.ReadZ && (options.Geographic ?? byFormat ?? Layout.NamesSayGeographic);
        SystemIsAssumed = options.Geographic is null && byFormat is null && !IsGeographic;
    }

    public InputFile File { get; }

    public ColumnLayout Layout { get; }

    public bool SuggestsDecimalComma { get; }

    public bool HasGeometry { get; }

    public bool IsGeographic { get; }

    /// <summary>Whether the coordinates are planar only because nothing says otherwise.</summary>
    public bool SystemIsAssumed { get; }

    /// <summary>The columns of x, y, z and weight.</summary>
    public int[] NumberColumns => [Layout.X, Layout.Y, Layout.Z, Layout.Weight];

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Next(RowReader rows)
    {
        while (rows.Read())
        {
            if (rows.Header is not null || !rows.IsBlankFrom(0))
                return true;
            if (++rows.BlankRows > Limits.Points)
                throw File.Error($"it has more than {Limits.Points} empty rows, which is the limit.");
        }

        return false;
    }

    /// <summary>The rows, placed just before the first of the data.</summary>
    public RowReader Open()
    {
        RowReader rows = _open();
        for (int row = 0; rows.Header is null && row < Layout.RowsAbove + (Layout.HasHeader ? 1 : 0); row++)
            rows.Read();
        return rows;
    }
}
