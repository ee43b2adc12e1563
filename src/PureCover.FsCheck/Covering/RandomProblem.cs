namespace PureCover.FsCheck.Covering;

/// <summary>Draws one problem in a square, or a cube, of six steps.</summary>
internal sealed class RandomProblem
{
    private const int Side = 6;

    private readonly Random _random;
    private readonly CoveringSettings _settings;
    private readonly bool _isSolid;
    private readonly Grid _grid;

    public RandomProblem(Random random, CoveringSettings settings)
    {
        (_random, _settings) = (random, settings);
        _isSolid = random.Pick(settings.Shapes) == ShapeKind.Polyhedron;
        _grid = new Grid(random, settings.Features, _isSolid);
    }

    public CoveringProblem Build()
    {
        Goal goal = _settings.Goal ?? _random.Pick(Goal.Cover, Goal.Avoid);
        bool overlap = goal == Goal.Cover && (_settings.Overlap ?? _random.Next(2) == 0);
        ShapeKind[] kinds = [.. _settings.Shapes.Where(kind => kind == ShapeKind.Polyhedron == _isSolid)];
        ShapeKind[] separable = [.. kinds.Where(kind => kind is not (ShapeKind.Circle or ShapeKind.Polyhedron))];
        int count = overlap || separable.Length > 0 ? _random.Next(_settings.MinFacilities, _settings.MaxFacilities + 1) : 1;
        bool keepApart = count > 1 && !overlap;
        int periods = count == 1 && Has(CoveringFeatures.Periods, 3) ? _random.Next(1, 5) : 0;

        List<Facility> facilities = Facilities(count, keepApart ? separable : kinds, mayTurn: !keepApart);
        bool keepsPolygonsApart = keepApart && facilities.Exists(facility => facility.Shape.Kind == ShapeKind.Polygon);
        if (periods == 0 && (overlap || !_isSolid) && !keepsPolygonsApart && Has(CoveringFeatures.FixedFacilities, 4))
            facilities.Add(Standing(keepApart ? ShapeKind.Rectangle : _random.Pick(kinds)));

        Point[] places =
            [.. Enumerable.Range(0, _random.Next(_settings.MaxPoints / 2, _settings.MaxPoints + 1)).Select(_ => Place())];
        double unit = Has(CoveringFeatures.ExtremeWeights, 3) ? _random.Pick(1e-200, 1e-9, 1e12, 1e200) : _random.Pick(1, 1, 0.1);
        int[] periodOf = periods == 0 ? [] : [.. places.Select(_ => _random.Next(1, periods + 1))];
        return new CoveringProblem(goal, PointSet.Of(places, Weights(places.Length, unit), periodOf, _grid.Coordinates),
            facilities, Room(goal, mayBePolygonal: !keepApart && !_isSolid), overlap,
            periods == 0 ? null : [.. Enumerable.Range(0, periods).Select(_ => unit * _random.Pick(0, 0.5, 1, 2, 4, 15))]);
    }

    private bool Has(CoveringFeatures feature, int oneIn) => _settings.Features.HasFlag(feature) && _random.Next(oneIn) == 0;

    private Point Place() => _grid.At(_grid.Steps(0, Side), _grid.Steps(0, Side), _grid.Steps(0, Side));

    private List<Facility> Facilities(int count, ShapeKind[] kinds, bool mayTurn)
    {
        var facilities = new List<Facility>();
        for (int left = count; left > 0; left -= facilities[^1].Count)
        {
            Shape shape = new RandomShapes(_random, _grid).Of(_random.Pick(kinds));
            bool turns = mayTurn && shape.Kind is ShapeKind.Rectangle or ShapeKind.Polygon && Has(CoveringFeatures.Rotation, 3);
            double from = _random.Pick(0, -30, 45);
            facilities.Add(new Facility(shape)
            {
                Count = _random.Next(1, left + 1),
                Rotation = turns ? new AngleRange(from, from + _random.Pick(0, 10, 90, 180, 360)) : null,
            });
        }

        return facilities;
    }

    // What stands has no aspect left to choose.
    private Facility Standing(ShapeKind kind) =>
        new(new RandomShapes(_random, _grid).Of(kind == ShapeKind.FlexibleRectangle ? ShapeKind.Rectangle : kind))
        {
            Fixed = Place(),
        };

    private double[] Weights(int count, double unit)
    {
        (bool areWhole, bool areFarApart) = (_random.Next(4) > 0, Has(CoveringFeatures.ExtremeWeights, 4));
        return [.. Enumerable.Range(0, count).Select(_ => unit * (areWhole ? _random.Next(6) : 5 * _random.NextDouble())
            * (areFarApart ? _random.Pick(1, 1, 1, 1e-6, 1e6, 1e9) : 1))];
    }

    private Region Room(Goal goal, bool mayBePolygonal)
    {
        (double width, double height, double notch) = (_grid.Steps(3, Side), _grid.Steps(3, Side), _grid.Steps(2, 4));
        (Point min, Point max) = (_grid.At(0, 0), _grid.At(width, height, _grid.Steps(3, Side)));
        Region region = goal == Goal.Cover && _random.Next(4) == 0 ? Region.Default
            : _isSolid ? Region.Box(min.X, min.Y, min.Z, max.X, max.Y, max.Z)
            : Region.Box(min.X, min.Y, max.X, max.Y);
        if (!mayBePolygonal || !Has(CoveringFeatures.PolygonRegions, 2))
            return region;
        region = _random.Next(3) switch
        {
            0 => Region.Polygon(Ring((0, 0), (Side, 0), (Side, notch), (notch, notch), (notch, Side), (0, Side))),
            1 => Region.Polygon(Ring((notch, -1), (Side + 1, notch), (notch, Side + 1), (-1, notch))),
            _ => region,
        };
        for (int left = _random.Next(region.Outlines.Count == 0 ? 1 : 0, 3); left > 0; left--)
        {
            (double x, double y, double w, double h) =
                (_grid.Steps(0, 5), _grid.Steps(0, 5), _grid.Steps(1, 2), _grid.Steps(1, 2));
            region = region.Excluding(_random.Next(2) == 0
                ? Ring((x, y), (x + w, y), (x, y + h))
                : Ring((x, y), (x + w, y), (x + w, y + h), (x, y + h)));
        }

        return region;
    }

    private Point[] Ring(params (double X, double Y)[] corners) =>
        Array.ConvertAll(corners, corner => _grid.At(corner.X, corner.Y));
}
