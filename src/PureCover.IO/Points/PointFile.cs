using PureCover.IO.Points;

namespace PureCover.IO;

/// <summary>
/// Reads points from CSV, TSV, Excel workbooks, GeoJSON and shapefiles, gzipped or not. The content tells the format.
/// </summary>
/// <remarks>Safe to call from several threads. No argument but the options may be null.</remarks>
public static class PointFile
{
    /// <summary>Reads the points in a file.</summary>
    /// <exception cref="InputException">The file cannot be read, is ambiguous, has a bad row or passes a limit.</exception>
    public static PointTable Read(string path, PointFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(InputFile.At(path), options ?? new PointFileOptions());
    }

    /// <summary>Reads the points in a stream, which is left open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The data is ambiguous, has a bad row or passes a limit.</exception>
    public static PointTable Read(Stream stream, string name, PointFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Read(InputFile.From(stream, name), options ?? new PointFileOptions());
    }

    internal static PointTable Read(InputFile file, PointFileOptions options)
    {
        var warnings = new List<string>();
        return TableFormat.Read(file, options, warnings, open => Read(file, open, options, warnings));
    }

    private static PointTable Read(InputFile file, Func<RowReader> open, PointFileOptions options, List<string> warnings)
    {
        var source = new TableSource(file, open, options);
        var reader = new TableReader(source, options,
            [options.DecimalMark, options.DecimalMark, options.DecimalMark, options.DecimalMark]);
        reader.ReadRows();
        if (DecimalMarks.Corrected(source, options, reader.Numbers, warnings) is { } marks)
        {
            reader = new TableReader(source, options, marks);
            reader.ReadRows();
        }

        return reader.ToTable(warnings);
    }
}
