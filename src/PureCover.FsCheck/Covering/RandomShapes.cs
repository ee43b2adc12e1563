namespace PureCover.FsCheck.Covering;

/// <summary>Shapes of one to four steps, most of whose edges can lie along the points of the grid.</summary>
internal sealed class RandomShapes(Random random, Grid grid)
{
    public Shape Of(ShapeKind kind) => kind switch
    {
        ShapeKind.Rectangle => Shape.Rectangle(grid.Length(1, 4), grid.Length(1, 4)),
        ShapeKind.FlexibleRectangle =>
            Shape.Rectangle(grid.Length(1, 3) * grid.Length(2, 4), random.Pick(0.25, 0.5, 1), random.Pick(1.5, 2, 4)),
        ShapeKind.Circle => Shape.Circle(grid.Length(2, 5) / 2),
        ShapeKind.Polygon => Polygon(),
        _ => Solid(),
    };

    private Shape Polygon()
    {
        (double a, double b, double hair) = (grid.Length(1, 2), grid.Length(1, 2), grid.Step / 100);
        return random.Next(6) switch
        {
            0 => Shape.Polygon(new(-a, 0), new(0, -b), new(a, 0), new(0, b)),
            1 => Shape.Polygon(new(0, 0), new(2 * a, 0), new(a, 2 * b)),
            2 => Shape.Polygon(new(0, 0), new(a + b, 0), new(-a, 2 * b)),
            3 => Shape.Polygon(new(0, 0), new(a, 0), new(a + b, b), new(a + b, a + b), new(b, a + b), new(0, a)),
            4 => Shape.Polygon(new(0, 0), new(hair, 0), new(a + b + hair, 2 * b), new(a + b, 2 * b)),
            _ => Shape.Regular(random.Pick(3, 5, 6, 14), 2 * a * b),
        };
    }

    private Shape Solid()
    {
        (double a, double b) = (grid.Length(2, 4), grid.Length(2, 4));
        return random.Next(3) switch
        {
            0 => Shape.Tetrahedron(a),
            1 => Shape.Polyhedron(new(0, 0, 0), new(a, 0, 0), new(0, b, 0), new(0, 0, a)),
            _ => Shape.Polyhedron(Enumerable.Range(0, 8).Select(k => new Point(a * (k & 1), b * (k >> 1 & 1), a * (k >> 2)))),
        };
    }
}
