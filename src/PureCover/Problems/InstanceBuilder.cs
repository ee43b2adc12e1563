using PureCover.Geometry;

namespace PureCover.Problems;

/// <summary>Chooses a problem's working coordinates and tolerances.</summary>
internal static class InstanceBuilder
{
    private const double RelativeTolerance = 1e-9;
    private const double ToleranceInUlps = 16;

    /// <param name="problem">The problem.</param>
    /// <param name="context">Lends its threads.</param>
    /// <param name="keepUnits">
    /// Leaves planar coordinates as they are, and geographic lengths in metres: for a model that people read.
    /// </param>
    public static Instance Build(CoveringProblem problem, SolveContext context, bool keepUnits = false)
    {
        // The largest shape gets a diameter between 2 and 4.
        double scale = keepUnits ? 1 : 2 / Doubles.PowerOfTwoBelow(problem.Facilities.Max(facility => facility.Shape.Diameter));
        bool isGeographic = problem.Points.Coordinates == CoordinateSystem.Geographic;
        (Chart chart, Box? walls) = isGeographic ? GlobeLayout.Choose(problem, scale) : FlatLayout(problem, scale, keepUnits);
        double coarsest =
            ToleranceInUlps * (isGeographic ? Ulp(180) * Sphere.Degree * Sphere.EarthRadius : Ulp(LargestCoordinate(problem)));
        Piece[] pieces =
            [.. problem.Facilities.SelectMany((f, i) => Enumerable.Repeat(MakePiece(problem, i, chart, coarsest), f.Count))];

        int dimensions = problem.Points.Coordinates == CoordinateSystem.Spatial ? 3 : 2;
        (PointColumns points, PointColumns? vectors) = chart is GlobeChart globe
            ? OnGlobe(problem.Points, globe, context)
            : (Shifted(problem.Points, (FlatChart)chart, context), null);
        Point[] Ring(IReadOnlyList<Point> ring) => [.. ring.Select(chart.ToWorking)];
        Region region = problem.Region;
        Terrain? terrain = region.Outlines.Count + region.Excluded.Count > 0
            ? new(region.Outlines.Select(Ring), region.Excluded.Select(Ring))
            : null;
        return new Instance
        {
            Goal = problem.Goal,
            Chart = chart,
            Dimensions = dimensions,
            Points = points,
            Vectors = pieces.Any(piece => piece.Shape.Kind == ShapeKind.Circle) ? vectors : null,
            Weights = problem.Points.WeightArray,
            Periods = problem.RelocationCosts is null ? [] : problem.Points.PeriodArray,
            RelocationCosts = [.. problem.RelocationCosts ?? []],
            Pieces = pieces,
            Overlap = problem.Overlap,
            Room = walls ?? OpenRoom(problem, chart, points, pieces, terrain, dimensions),
            HasWalls = walls is not null,
            Terrain = terrain,
        };
    }

    private static (Chart, Box?) FlatLayout(CoveringProblem problem, double scale, bool keepUnits)
    {
        Region region = problem.Region;
        Box? limits = region is { Min: { } min, Max: { } max } ? new Box(min, max)
            : region.Outlines.Count > 0 ? Box.Around(region.Outlines.SelectMany(ring => ring))
            : null;
        Point origin = keepUnits ? default : problem.Points.Count > 0 ? Median(problem.Points) : limits?.Centre ?? default;
        if (limits is { } box && !keepUnits)
            origin = box.Clamp(origin);

        // A round origin is subtracted exactly from whole numbers, and from most others.
        Point Rounded(Point p) => new(Math.Round(p.X), Math.Round(p.Y), Math.Round(p.Z));
        var chart = new FlatChart(Rounded(scale * origin) / scale, scale);
        return (chart, limits is { } walls ? new Box(chart.ToWorking(walls.Min), chart.ToWorking(walls.Max)) : null);
    }

    // Of a sample: a middle that one far outlier does not move.
    private static Point Median(PointSet points)
    {
        int size = Math.Min(points.Count, 63);
        Point median = default;
        for (int axis = 0; axis < 3; axis++)
        {
            double[] sample = new double[size];
            for (int k = 0; k < size; k++)
                sample[k] = points[(int)((long)k * points.Count / size)].At(axis);
            Array.Sort(sample);
            median = median.With(axis, sample[size / 2]);
        }

        return median;
    }

    private static Piece MakePiece(CoveringProblem problem, int index, Chart chart, double coarsest)
    {
        Facility facility = problem.Facilities[index];
        Shape shape = facility.Shape;
        double tolerance = Math.Max(RelativeTolerance * shape.Diameter, coarsest);
        double thinnest = shape.Kind == ShapeKind.Circle ? shape.Radius
            : shape.IsRectangle ? Math.Min(shape.MinWidth, shape.HeightAt(shape.MaxWidth)) / 2
            : shape.Facets.Min(facet => facet.Offset);
        if (thinnest < 4 * tolerance)
        {
            throw InvalidProblemException.Of(
                $"A facility is only {2 * thinnest:G3} across, too little to measure where lengths are uncertain by {tolerance:G3}. Check its units, and look for a point far from the rest.");
        }

        AngleRange turn = shape.Kind == ShapeKind.Circle ? default : facility.Rotation ?? default;
        Point? standing = facility.Fixed is { } place && shape.Kind != ShapeKind.Polyhedron
            ? place with { Z = 0 }
            : facility.Fixed;
        return new Piece(index, shape.Scaled(chart.Scale), tolerance * chart.Scale)
        {
            MinAngle = turn.From * Sphere.Degree,
            MaxAngle = turn.To * Sphere.Degree,
            Fixed = standing is { } centroid ? new Pose(chart.ToWorking(centroid), Angle: turn.From * Sphere.Degree) : null,
        };
    }

    private static PointColumns Shifted(PointSet points, FlatChart chart, SolveContext context)
    {
        double[] Column(double[] values, double origin)
        {
            double[] shifted = GC.AllocateUninitializedArray<double>(values.Length);
            context.ForStretches(values.Length, (start, end) =>
            {
                for (int i = start; i < end; i++)
                    shifted[i] = chart.Scale * (values[i] - origin);
            });
            return shifted;
        }

        return new PointColumns(Column(points.Xs, chart.Origin.X), Column(points.Ys, chart.Origin.Y),
            Column(points.Zs, chart.Origin.Z));
    }

    private static (PointColumns, PointColumns?) OnGlobe(PointSet points, GlobeChart chart, SolveContext context)
    {
        int count = points.Count;
        var vectors = new PointColumns(new double[count], new double[count], new double[count]);
        var projected = chart as ProjectedChart;
        PointColumns flat = projected is null ? new(points.Xs, points.Ys, []) : new(new double[count], new double[count], []);
        context.ForStretches(count, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                Point vector = Sphere.ToVector(points[i]);
                (vectors.X[i], vectors.Y[i], vectors.Z[i]) = vector;
                if (projected is not null)
                    (flat.X[i], flat.Y[i], _) = projected.FromVector(vector);
            }
        });
        return (flat, vectors);
    }

    // Holds every shape that touches a point, with room beyond all obstacles for the others to stand side by side.
    private static Box OpenRoom(CoveringProblem problem, Chart chart, PointColumns points, Piece[] pieces, Terrain? terrain,
        int dimensions)
    {
        if (chart is DegreeChart)
            return new Box(new Point(-180, -90), new Point(180, 90));
        Box room = problem.Points.Count == 0 ? default
            : chart is FlatChart ? new Box(chart.ToWorking(problem.Points.Extent.Min), chart.ToWorking(problem.Points.Extent.Max))
            : new Box(new Point(points.X.Min(), points.Y.Min()), new Point(points.X.Max(), points.Y.Max()));
        if (terrain is not null)
            room = room.Union(Box.Around(terrain.Edges.Select(edge => edge.From)));
        if (!problem.Overlap)
            room = room.Union(
                Box.Around(pieces.Where(piece => piece.Fixed is not null).Select(piece => piece.Fixed!.Value.Position)));
        IEnumerable<double> spans = pieces.Select(piece => 2.02 * piece.Shape.Reach + 8 * piece.Tolerance);
        return room.Grown(problem.Overlap ? spans.Max() : spans.Sum(), dimensions);
    }

    private static double LargestCoordinate(CoveringProblem problem) => problem.Region.AllVertices
        .Concat(problem.Facilities.Select(facility => facility.Fixed ?? default))
        .Concat([problem.Points.Extent.Min, problem.Points.Extent.Max])
        .Max(point => point.LargestCoordinate);

    private static double Ulp(double value) => Math.BitIncrement(value) - value;
}
