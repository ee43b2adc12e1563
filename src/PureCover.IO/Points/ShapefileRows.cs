using System.Globalization;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Points;

/// <summary>The records of a point shapefile: x, y and z from the .shp, then the fields of the .dbf.</summary>
internal sealed class ShapefileRows : RowReader
{
    private const int Axes = 3;

    private readonly InputFile _file;
    private readonly ShpReader _shapes;
    private readonly DbaseTable? _attributes;
    private readonly string? _projection;
    private Nts.Point? _point;
    private int _record;

    public ShapefileRows(InputFile file, Stream shapes, DbaseTable? attributes, string? projection)
    {
        (_file, _attributes, _projection) = (file, attributes, projection);
        _shapes = Guarded(() => Shp.OpenRead(shapes));
        if (_shapes is not (ShpPointReader or ShpMultiPointReader))
            throw file.Error($"its shapes are of type {_shapes.ShapeType}, not points; export their centroids.");
        Header = ["x", "y", "z", .. attributes?.Names ?? []];
    }

    public override IReadOnlyList<string> Header { get; }

    public override bool HasGeometry => true;

    public override bool? IsGeographic => _projection is null ? null : Projections.IsGeographic(_projection);

    public override string? CoordinateWarning => _projection is null
        ? "there is no .prj, so the units of the coordinates are unknown; if they are degrees, set the coordinates to geographic."
        : IsGeographic == true ? null : Projections.WarningFor(_projection, _shapes.BoundingBox.Centre?.Y ?? 0);

    public override int FieldCount => Header.Count;

    public override string Place => $"record {_record}";

    public override string? Fault => _point is not null ? null
        : _shapes.Geometry is { IsEmpty: false } ? "it is not a single point"
        : "it is a null shape, with no position";

    public override ReadOnlySpan<char> this[int column] => column >= Axes
        ? _attributes!.Text(_record - 1, column - Axes)
        : TryGetNumber(column, out double axis) ? axis.ToString(CultureInfo.InvariantCulture) : "";

    public override bool Read()
    {
        while (Guarded(_shapes.Read) is var more)
        {
            if (_attributes is not null && more != _record < _attributes.Count)
                throw _file.Error("the .shp and the .dbf have different numbers of records; export the layer again.");
            if (!more)
                break;
            _record++;
            _point = _shapes.Geometry is { IsEmpty: false, NumGeometries: 1 } shape ? shape.GetGeometryN(0) as Nts.Point : null;
            if (_attributes?.IsDeleted(_record - 1) != true)
                return true;
        }

        return false;
    }

    public override bool TryGetNumber(int column, out double value)
    {
        if (column >= Axes)
            return _attributes!.TryGetNumber(_record - 1, column - Axes, out value);
        value = _point is null ? double.NaN : column switch { 0 => _point.X, 1 => _point.Y, _ => _point.Z };
        return !double.IsNaN(value);
    }

    public override void Dispose()
    {
        _shapes.Dispose();
        base.Dispose();
    }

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
