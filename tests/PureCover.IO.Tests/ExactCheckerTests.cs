using System.Text.Json.Nodes;
using FsCheck;
using PureCover.IO.Checking;
using PureCover.Mip;

namespace PureCover.IO.Tests;

public class ExactCheckerTests
{
    private static readonly PointSet Row = PointSet.Planar([0, 2, 5], [0, 0, 0], [1, 2, 4], [1, 1, 2]);

    [SeededProperty]
    public void Exact_numbers_lose_nothing(NormalFloat a, NormalFloat b, sbyte scale)
    {
        (Exact x, Exact y) = (Math.ScaleB(a.Get, 7 * scale), b.Get);
        Assert.Equal(b.Get, (x + y - x).Rounded);
        Assert.Equal(0, ((x + y) * (x - y) - x.Squared + y.Squared).Sign);
        Assert.Equal(Math.FusedMultiplyAdd(a.Get, b.Get, -(a.Get * b.Get)), ((Exact)a.Get * b.Get - a.Get * b.Get).Rounded);
        Assert.Equal(x.Rounded < b.Get, x < y);
    }

    [SeededProperty(MaxTest = 150)]
    public void What_the_solver_finds_holds_and_a_changed_objective_does_not(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        CoveringProblem problem = RandomProblem(random);
        CoveringResult result = problem.Solve(new CoveringOptions { Threads = 1, TimeLimit = TimeSpan.FromSeconds(2) });
        Verdict verdict = ExactChecker.Check(problem, result);
        Assert.True(verdict.Holds == result.HasSolution, verdict.ToString());
        JsonNode changed = JsonNode.Parse(new Answer(problem, result).ToJson());
        changed["objective"] = result.HasSolution ? result.Objective + 1 : 0;
        Assert.False(ExactChecker.Check(problem, changed.ToJsonString()).Holds);
    }

    [Theory]
    [InlineData(Goal.Cover, "1", 3)]
    [InlineData(Goal.Cover, "1.0000000019", 3)]
    [InlineData(Goal.Cover, "1.0000000021", 2)]
    [InlineData(Goal.Avoid, "1", 0)]
    [InlineData(Goal.Avoid, "1.0000000019", 0)]
    [InlineData(Goal.Avoid, "1.0000000021", 2)]
    public void The_tolerance_is_a_billionth_of_the_diameter(Goal goal, string x, double objective) =>
        Assert.Equal(objective, ExactChecker.Check(
        new CoveringProblem(goal, Row, [Shape.Circle(1)], Region.Box(-9, -9, 9, 9)), $$"""{ "placements": [{ "position": [{{x}}, 0] }] }""").Objective);

    [Theory]
    [InlineData("""{ "position": [1, 0], "covered": ["1", "2"], "weight": 3 }, { "vertices": [[4, -1], [6, -1], [6, 1], [4, 1]] }""", null)]
    [InlineData("""{ "position": [0.5, 0], "covered": ["1", "3"] }, { "position": [5, 0] }""", "does not cover, or is not the first to: '3'")]
    [InlineData("""{ "position": [1, 0], "covered": [] }, { "position": [5, 0] }""", "does not list: '1', '2'")]
    [InlineData("""{ "position": [1, 0], "weight": 4 }, { "position": [5, 0] }""", "a weight of 3, not 4")]
    [InlineData("""{ "position": [1, 0], "radius": 2 }, { "position": [5, 0] }""", "wrong radius")]
    [InlineData("""{ "position": [1, 0] }, { "vertices": [[4, -1], [6.1, -1], [6.1, 1], [4, 1]] }""", "not those of its shape")]
    [InlineData("""{ "position": [1, 0] }, { "position": [5, 0], "angle": 45 }""", "does not allow")]
    [InlineData("""{ "position": [1, 0] }, { "position": [3, 0] }""", null)]
    [InlineData("""{ "position": [1, 0] }, { "position": [2.8, 1.8] }""", null)]
    [InlineData("""{ "position": [1, 0] }, { "position": [2.7, 1.7] }""", "overlaps placements[0]")]
    [InlineData("""{ "position": [1, 0] }, { "position": [8.001, 0] }""", "leaves the region")]
    [InlineData("""{ "position": [1, 0] }, { "position": [-20, 0] }""", "leaves the region")]
    [InlineData("""{ "position": [1, 0] }, { "position": [0, 8] }""", "leaves the region")]
    [InlineData("""{ "position": [1, 0] }, { "position": [-5, -5] }""", "enters excluded zone 1")]
    [InlineData("""{ "position": [5, -6] }, { "position": [5, 0] }""", "enters excluded zone 2")]
    [InlineData("""{ "position": [1, 0] }""", "not one placement for each facility")]
    public void Each_rule_is_checked(string placements, string fault)
    {
        Region region = Region.Polygon(new(-9, -9), new(9, -9), new(9, 9), new(0.1, 9), new(0, 6), new(-0.1, 9), new(-9, 9))
            .ExcludingAll([[new(-5, -5), new(-4.9, -5), new(-5, -4.9)], [new(2, -9), new(8, -9), new(8, -3), new(2, -3)]]);
        var problem = new CoveringProblem(Goal.Cover, Row, [Shape.Circle(1), Shape.Rectangle(2, 2)], region, overlap: false);
        AssertFault(fault, ExactChecker.Check(problem, $$"""{ "placements": [{{placements}}] }"""));
    }

    // A degree of latitude is 111.2 km, and at 60 degrees north one of longitude is half that.
    [Theory]
    [InlineData(1, 10e3, "[-179.19, 60]", null)]
    [InlineData(1, 10e3, "[-179.17, 60]", "leaves the region")]
    [InlineData(1, 10e3, "[180, 60.92]", "leaves the region")]
    [InlineData(25, 1e6, "[180, 76]", "leaves the region")]
    [InlineData(25, 1e6, "[173.3, 60]", null)]
    [InlineData(25, 1e6, "[173.1, 60]", "leaves the region")]
    public void A_circle_stays_in_its_box_on_the_globe(double half, double radius, string position, string fault)
    {
        Region box = Region.Box(180 - half, 60 - half, half - 180, 60 + half);
        var problem = CoveringProblem.Cover(PointSet.Geographic([180], [60]), Shape.Circle(radius), box);
        AssertFault(fault, ExactChecker.Check(problem, $$"""{ "placements": [{ "position": {{position}} }] }"""));
    }

    [Theory]
    [InlineData("[0, 0, 0]", "[1.9, 1.9, 2]", null)]
    [InlineData("[0, 0, 0]", "[1.9, 1.9, 1.9]", "overlaps")]
    [InlineData("[0, 0, 0]", "[0, 0, 8.1]", "leaves the region")]
    [InlineData("[0, 0, 0.001]", "[5, 5, 5]", "is fixed, but has moved")]
    public void Solids_keep_apart_and_a_fixed_one_stays(string first, string second, string fault)
    {
        Shape cube = Shape.Polyhedron(Enumerable.Range(0, 8).Select(k => new Point(2 * (k & 1), k & 2, (k & 4) / 2)));
        Facility[] cubes = [new(cube) { Fixed = new Point(0, 0, 0) }, cube];
        var problem = new CoveringProblem(Goal.Avoid, PointSet.Spatial([0], [0], [0]), cubes, Region.Box(-9, -9, -9, 9, 9, 9));
        string result = $$"""{ "placements": [{ "position": {{first}} }, { "position": {{second}} }] }""";
        AssertFault(fault, ExactChecker.Check(problem, result));
    }

    [Theory]
    [InlineData("[1, 1]", "[2, 2]", 5, null)]
    [InlineData("[1, 1]", "[2, 2]", 7, "The objective is 5")]
    [InlineData("[1, 2]", "[2, 2]", 5, "A stay begins in period 2")]
    public void Stays_must_fill_the_periods_and_pay_their_costs(string first, string second, double objective, string fault) =>
        AssertFault(fault,
        ExactChecker.Check(new CoveringProblem(Goal.Cover, Row, [Shape.Circle(1)], relocationCosts: [1, 1]), $$"""
            { "objective": {{objective}}, "placements": [{ "position": [1, 0], "periods": {{first}} }, { "position": [5, 0], "periods": {{second}} }] }
            """));

    [Theory]
    [InlineData("[[0, 0], [4, 0], [4, 1], [0, 1]]", null)]
    [InlineData("[[0, 0], [8, 0], [8, 0.5], [0, 0.5]]", "not those of its shape")]
    [InlineData("[[0, 0], [4, 0], [4, 1.1], [0, 1.1]]", "not those of its shape")]
    public void A_free_rectangle_keeps_its_area_and_range(string vertices, string fault) => AssertFault(fault,
        ExactChecker.Check(CoveringProblem.Cover(Row, Shape.Rectangle(4, 0.25, 4)), $$"""{ "placements": [{ "vertices": {{vertices}} }] }"""));

    [Theory]
    [InlineData(""" "status": "optimal", "objective": 9, "values": { "x": 3, "y": 1 }, "duals": { "sum": 1.5, "gap": 0.5 }""", "The objective is 7")]
    [InlineData(""" "status": "optimal", "objective": 7, "values": { "x": 3, "y": 1 }, "duals": { "sum": 1.5, "gap": 0.5 }""", null)]
    [InlineData(""" "status": "optimal", "values": { "x": 2 }, "duals": { "sum": 1.5, "gap": 0.5 }""", "no better bound than 7")]
    [InlineData(""" "status": "optimal", "values": { "x": 3, "y": 1 }, "duals": { "sum": 1 }""", "'x' has the wrong sign")]
    [InlineData(""" "values": { "x": 3, "y": 1.0001 }""", "'sum' is broken")]
    [InlineData(""" "values": { "x": -1 }""", "outside its bounds")]
    [InlineData(""" "status": "infeasible", "farkasRay": { "sum": -1 }""", "no contradiction")]
    [InlineData(""" "status": "infeasible" """, "nothing to measure")]
    [InlineData(""" "status": "unbounded", "values": {}, "unboundedRay": { "x": 1 }""", "leaves the feasible region")]
    public void A_false_certificate_is_caught(string result, string fault) =>
        AssertFault(fault, ExactChecker.Check(SmallLp(out _, out _), $"{{{result}}}"));

    [Fact]
    public void The_engine_s_certificates_hold_and_a_mip_s_optimality_is_not_claimed()
    {
        Model model = SmallLp(out Variable x, out Variable y);
        void Holds(SolveStatus status, string what)
        {
            SolveResult result = model.Solve();
            Verdict verdict = ExactChecker.Check(model, result);
            Assert.Equal((status, true), (result.Status, verdict.Holds));
            Assert.Contains(what, verdict.ToString());
        }

        Holds(SolveStatus.Optimal, "the duals prove the optimum");
        Constraint tooMuch = model.Add(x + 2 * y >= 9);
        Holds(SolveStatus.Infeasible, "proves the model infeasible");
        model.Remove(tooMuch);
        model.SetInteger(x, true);
        Holds(SolveStatus.Optimal, "Not checked: that no solution is better");
        AssertFault("not a whole number", ExactChecker.Check(model, """{ "values": { "x": 0.5 } }"""));
        model.SetInteger(x, false);
        model.Remove(model.Constraints[0]);
        Holds(SolveStatus.Unbounded, "improves without end");
    }

    private static Model SmallLp(out Variable x, out Variable y)
    {
        var model = new Model();
        (x, y) = (model.AddContinuous(name: "x"), model.AddContinuous(name: "y"));
        model.Add(x + y <= 4, "sum");
        model.Add(x - y <= 2, "gap");
        model.Maximize(2 * x + y);
        return model;
    }

    private static void AssertFault(string expected, Verdict verdict)
    {
        Assert.True(verdict.Holds == expected is null, verdict.ToString());
        Assert.Contains(expected ?? "holds", verdict.ToString());
    }

    // Gridded points, in the plane (near the origin or far from it), in space or on the globe (by the antimeridian or not).
    private static CoveringProblem RandomProblem(Random random)
    {
        var coordinates = (CoordinateSystem)Math.Max(0, random.Next(-2, 3));
        bool isGlobe = coordinates == CoordinateSystem.Geographic, isSolid = coordinates == CoordinateSystem.Spatial;
        (double step, double size) = isGlobe ? (0.01, 900.0) : (0.7, 0.7);
        Point origin = isGlobe ? new(random.Next(2) == 0 ? 179.96 : 5, 50) : new(random.Next(2) * 1e8, 0);
        Point At(double x, double y, double z = 0) =>
            new(isGlobe ? Globe.Near(origin.X + step * x, 0) : origin.X + step * x, origin.Y + step * y, step * z);
        Point[] places = [.. Enumerable.Range(0, 12).Select(_ => At(random.Next(9), random.Next(9), random.Next(9)))];
        PointSet points = PointSet.Of(places, [.. places.Select(_ => (double)random.Next(4))], coordinates: coordinates);
        Facility[] facilities = isSolid
            ? [Shape.Tetrahedron(4),
                Shape.Polyhedron(Enumerable.Range(0, 8).Select(k => new Point(2.1 * (k & 1), 0.7 * (k & 2), 0.7 * (k & 4))))]
            : [Shape.Circle(2 * size), Shape.Rectangle(3 * size, 2 * size), Shape.Triangle(8 * size * size, 110, 30),
                Shape.Rectangle(6 * size * size, 0.5, 3),
                new Facility(Shape.Regular(5, 7 * size * size)) { Rotation = new AngleRange(-20, 30) }];
        (Point min, Point max) = (At(0, 0), At(8, 8, 8));
        Region region = isSolid ? Region.Box(min.X, 0, 0, max.X, max.Y, max.Z) : random.Next(3) switch
        {
            0 => null,
            1 => Region.Box(min.X, min.Y, max.X, max.Y),
            _ => Region.Polygon(min, At(8, 0), max, At(4, 5), At(0, 8)).Excluding([At(1, 1), At(2, 1), At(2, 2)]),
        };
        return new CoveringProblem((Goal)random.Next(2), points, [facilities[random.Next(facilities.Length)]], region);
    }
}
