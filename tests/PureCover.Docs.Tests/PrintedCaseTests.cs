using FsCheck;
using FsCheck.Fluent;
using Microsoft.CodeAnalysis;
using PureCover.FsCheck;
using PureCover.Mip;

namespace PureCover.Docs.Tests;

/// <summary>A case prints as C# that builds it again.</summary>
public sealed class PrintedCaseTests
{
    [Fact]
    public void A_problem_is_rebuilt()
    {
        var settings = new CoveringSettings
        {
            Shapes = Enum.GetValues<ShapeKind>(),
            MaxPoints = 4,
            MaxFacilities = 3,
            Features = Enum.GetValues<CoveringFeatures>().Aggregate((a, b) => a | b),
        };
        CoveringCase[] cases = Arbitraries.CoveringProblems(settings).Generator.Sample(200, new Rnd(1), 1);
        foreach ((CoveringCase drawn, CoveringProblem copy) in cases.Zip(Built<CoveringProblem>(cases, c => $"return {c};")))
        {
            CoveringProblem problem = drawn.Problem;
            Assert.Equal((problem.Goal, problem.Overlap), (copy.Goal, copy.Overlap));
            Assert.Equal(problem.RelocationCosts, copy.RelocationCosts);
            Assert.Equal(Parts(problem.Points), Parts(copy.Points));
            Assert.Equal(Parts(problem.Region), Parts(copy.Region));
            Assert.Equal(problem.Facilities.Select(Parts), copy.Facilities.Select(Parts));
            foreach ((Shape shape, Shape image) in problem.Facilities.Zip(copy.Facilities, (a, b) => (a.Shape, b.Shape)))
                Assert.All(shape.Vertices, v => Assert.Contains(image.Vertices, w => Apart(v, w) <= 1e-13 * shape.Diameter));
        }
    }

    [Fact]
    public void A_model_is_rebuilt()
    {
        ModelFeatures all = Enum.GetValues<ModelFeatures>().Aggregate((a, b) => a | b);
        ModelCase[] cases = Gen.OneOf(Arbitraries.LinearModels(6, all).Generator, Arbitraries.SmallIntegerModels(all).Generator)
            .Sample(100, new Rnd(1), 1);
        foreach ((ModelCase drawn, Model copy) in cases.Zip(Built<Model>(cases, c => $"{c} return model;")))
            Assert.Equal(Parts(drawn.ToModel()), Parts(copy));
    }

    private static IEnumerable<T> Built<T>(object[] cases, Func<object, string> body)
    {
        string source =
            "using PureCover; using PureCover.Mip; public static class Cases { public static Func<object>[] All() => ["
            + string.Concat(cases.Select(drawn => $"() => {{ {body(drawn)} }},\n")) + "]; }";
        Type type = Compiler.Compile(source, OutputKind.DynamicallyLinkedLibrary).GetType("Cases");
        return ((Func<object>[])type.GetMethod("All").Invoke(null, [])).Select(build => (T)build());
    }

    private static double Apart(Point a, Point b) => Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y) + Math.Abs(a.Z - b.Z);

    private static object Parts(Facility f) =>
        (f.Count, f.Rotation, f.Fixed, f.Shape.Kind, f.Shape.Radius, f.Shape.MinAspect, f.Shape.MaxAspect,
            (float)Math.Log(f.Shape.Diameter));

    private static object[] Parts(PointSet points) =>
        [points.Coordinates, .. Enumerable.Range(0, points.Count).Select(i => points[i]), .. points.Weights, .. points.Periods];

    private static object[] Parts(Region region) =>
        [region.Min, region.Max, region.Outlines.Count, .. region.Outlines.Concat(region.Excluded).SelectMany(ring => ring)];

    private static object[] Parts(Model model) =>
    [
        model.Sense, model.ObjectiveConstant, .. model.Variables.Select(x => (x.Lower, x.Upper, x.Cost, x.IsInteger)),
        .. model.Constraints.Select(row => (row.Lower, row.Upper)),
        .. model.Constraints.SelectMany(row =>
            row.Expression.Terms.ToArray().Select(t => (row.Index, t.Variable.Index, t.Coefficient))),
    ];
}
