using PureCover.Formulations;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Tests.Thesis;

/// <summary>The lemmas' rows, against which points a shape can really hold.</summary>
public class LemmaTests
{
    private static readonly Dictionary<string, Shape> Shapes = new()
    {
        ["circle"] = Shape.Circle(1),
        ["rectangle"] = Shape.Rectangle(2, 1),
        ["flexible"] = Shape.Rectangle(2, 0.25, 4),
        ["pentagon"] = Shape.Regular(5, 3),
        ["heptagon"] = Shape.Regular(7, 3),
        ["near-rectangle"] = Shape.Polygon(new(0, 0), new(2, 0), new(2, 1), new(0, 1.01)),
    };

    [Theory]
    [InlineData("circle", 2, 0)]
    [InlineData("rectangle", 2, 1)]
    [InlineData("flexible", 1.6, 1.25)]
    public void Two_points_are_too_far_apart_only_if_the_shape_cannot_span_them(string shape, double x, double y)
    {
        var options = new CoveringOptions();
        var problem = CoveringProblem.Cover(PointSet.Planar([0, x], [0, y]), Shapes[shape]);
        var plan = Blueprint.For(InstanceBuilder.Build(problem, new SolveContext(options), keepUnits: true), options);
        Func<Point, bool> isTooFar = Lemmas.TooFar(plan, new Stage(new Model(), plan, 0).Footprints[0]);
        Assert.False(isTooFar(new Point(x, y)));
        Assert.True(isTooFar(new Point(1.001 * x, 1.001 * y)));
    }

    [Fact]
    public void Each_pair_of_a_clique_is_too_far_apart()
    {
        var random = new Random(1);
        Point[] points = [.. Enumerable.Range(0, 25).Select(_ => new Point(5 * random.NextDouble(), 3 * random.NextDouble()))];
        CoveringModel model = CoveringProblem.Cover(PointSet.Of(points), Shapes["rectangle"]).BuildModel();
        Dictionary<int, Point> pointOf =
            points.Index().ToDictionary(point => model.Covered(point.Index).Index, point => point.Item);
        Point[][] cliques = [.. Rows(model, "lemma3")
            .Select(row => Array.ConvertAll(row.Expression.Terms.ToArray(), term => pointOf[term.Variable.Index]))];
        Assert.Contains(cliques, clique => clique.Length > 2);
        Assert.All(from clique in cliques from p in clique from q in clique where p != q select (X: p.X - q.X, Y: p.Y - q.Y),
            apart => Assert.True(Math.Abs(apart.X) > 2 || Math.Abs(apart.Y) > 1));
    }

    // Two sides that are not parallel meet somewhere, and a point out there is beyond both.
    [Theory]
    [InlineData("rectangle", 2)]
    [InlineData("near-rectangle", 1)]
    [InlineData("pentagon", 0)]
    [InlineData("heptagon", 0)]
    public void Only_parallel_sides_are_paired(string shape, int pairs)
    {
        var problem = CoveringProblem.Avoid(PointSet.Planar([0], [0]), Shapes[shape], Region.Box(-900, -900, 900, 900));
        CoveringModel model = problem.BuildModel(new CoveringOptions { Formulation = Formulation.Thesis, Cuts = ThesisCuts.All });
        Assert.Equal(pairs, Rows(model, "lemma2", "lemma7").Count());
    }

    private static IEnumerable<Constraint> Rows(CoveringModel model, params string[] lemmas) =>
        model.Model.Constraints.Where(row => lemmas.Any(lemma => row.Name.StartsWith(lemma, StringComparison.Ordinal)));
}
