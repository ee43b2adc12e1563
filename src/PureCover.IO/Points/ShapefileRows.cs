using System.Globalization;
using System.IO.Compression;
using System.Text;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Points;

/// <summary>The records of a point shapefile: x, y and z from the .shp, then the fields of the .dbf.</summary>
internal sealed class ShapefileRows : RowReader
{
    private readonly InputFile _file;
    private readonly ShpReader _shapes;
    private readonly DbfReader? _attributes;
    private readonly string? _projection;
    private Nts.Point? _point;
    private int _record;

    private ShapefileRows(InputFile file, Func<string, InputFile?> part, PointFileOptions options)
    {
        _file = file;
        Encoding? encoding = options.Encoding ?? (Text(part(".cpg")) is { } page ? TextEncoding.Named(page) : null);
        _projection = Text(part(".prj"));
        _shapes = Guarded(() => Shp.OpenRead(file.OpenSeekable()));
        _attributes = part(".dbf") is { } table ? Guarded(() => new DbfReader(table.OpenSeekable(), encoding)) : null;
        if (_shapes is not (ShpPointReader or ShpMultiPointReader))
            throw file.Error($"its shapes are of type {_shapes.ShapeType}, not points; export their centroids.");
        Header = ["x", "y", "z", .. _attributes?.Fields.Select(field => field.Name) ?? []];
    }

    public override IReadOnlyList<string> Header { get; }

    public override bool HasGeometry => true;

    public override bool? IsGeographic =>
        _projection is null ? null : _projection.StartsWith("GEO", StringComparison.OrdinalIgnoreCase);

    public override string? CoordinateWarning => _projection is null
        ? "there is no .prj, so the units of the coordinates are unknown; if they are degrees, set the coordinates to geographic."
        : IsGeographic == true ? null : MapUnits.WarningFor(_projection, _shapes.BoundingBox.Centre?.Y ?? 0);

    public override int FieldCount => Header.Count;

    public override string Place => $"record {_record}";

    public override string? Fault => _point is null ? "it is not a single point" : null;

    public override ReadOnlySpan<char> this[int column] => Value(column) is DateTime date
        ? PeriodColumn.Format(date)
        : Convert.ToString(Value(column), CultureInfo.InvariantCulture).AsSpan().Trim();

    public static Func<RowReader> Opener(InputFile file, PointFileOptions options) =>
        () => new ShapefileRows(file, extension => Companions(file.Path, extension).Select(InputFile.At).FirstOrDefault(),
            options);

    /// <summary>The opener of the one shapefile in a zip file; null if it holds none.</summary>
    public static Func<RowReader>? ZippedOpener(InputFile file, PointFileOptions options)
    {
        ZipArchive archive = WorkbookRows.OpenArchive(file);
        string[] layers = [.. archive.Entries.Select(entry => entry.FullName)
            .Where(name => name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase)
            && !name.StartsWith("__MACOSX", StringComparison.Ordinal))];
        if (layers.Length > 1)
            throw file.Error($"it holds several shapefiles, {Spelling.List(layers)}; unzip it and name one.");
        return layers.Length == 0 ? null : () => new ShapefileRows(Part(".shp")!, Part, options);

        InputFile? Part(string extension)
        {
            string name = Path.ChangeExtension(layers[0], extension);
            try
            {
                using Stream? stream =
                    archive.Entries.FirstOrDefault(e => e.FullName.Equals(name, StringComparison.OrdinalIgnoreCase))?.Open();
                return stream is null ? null : InputFile.From(stream, file.Name);
            }
            catch (InvalidDataException fault)
            {
                throw file.Error("the file is damaged or cut short; save it again.", fault);
            }
        }
    }

    /// <summary>The files beside a .shp that have its name and this extension.</summary>
    public static IEnumerable<string> Companions(string? path, string extension)
    {
        if (path is null)
            return [];
        string stem = Path.ChangeExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path, null);
        return new[] { stem + extension, stem + extension.ToUpperInvariant(), stem + extension + ".gz" }.Where(File.Exists);
    }

    public override bool Read() => Guarded(() =>
    {
        bool deleted = true;
        while (deleted)
        {
            deleted = false;
            bool more = _shapes.Read();
            if (_attributes is not null && _attributes.Read(out deleted) != more)
                throw _file.Error("the .shp and the .dbf have different numbers of records; export the layer again.");
            if (!more)
                return false;
            _record++;
        }

        _point = _shapes.Geometry is { IsEmpty: false, NumGeometries: 1 } shape ? shape.GetGeometryN(0) as Nts.Point : null;
        return true;
    });

    public override bool TryGetNumber(int column, out double value)
    {
        object? cell = Value(column);
        bool isNumber = cell is double or float or decimal or int or long;
        value = isNumber ? Convert.ToDouble(cell, CultureInfo.InvariantCulture) : 0;
        return isNumber;
    }

    public override void Dispose()
    {
        _shapes.Dispose();
        _attributes?.Dispose();
        base.Dispose();
    }

    private static string? Text(InputFile? file) =>
        file is null ? null : Encoding.UTF8.GetString(file.Head(1 << 16)).Trim('\uFEFF', ' ', '\r', '\n');

    private object? Value(int column) => column switch
    {
        0 => _point?.X,
        1 => _point?.Y,
        2 => _point is { Z: not double.NaN } ? _point.Z : null,
        _ => _attributes!.Fields[column - 3].Value,
    };

    // The library reports a damaged file with exceptions of many kinds.
    private T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw _file.Error($"the shapefile is damaged after record {_record} ({fault.Message.TrimEnd('.')}); "
                + "export it again.", fault);
        }
    }
}
