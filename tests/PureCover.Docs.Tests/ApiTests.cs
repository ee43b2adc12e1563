using System.Reflection;
using System.Runtime.CompilerServices;
using PureCover.FsCheck;
using PureCover.IO;
using PureCover.Mip;

namespace PureCover.Docs.Tests;

/// <summary>The conventions that let the public API grow without breaking a caller.</summary>
public sealed class ApiTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Type[] Types =
    [
        .. new[] { typeof(Model), typeof(Shape), typeof(PointFile), typeof(Arbitraries) }
            .SelectMany(type => type.Assembly.GetExportedTypes()),
    ];

    [Fact]
    public void No_two_types_share_a_name() => Assert.Distinct(Types.Select(type => type.Name));

    [Fact]
    public void No_type_can_be_derived_from() => Assert.Empty(Names(Types.Where(type => !type.IsSealed)
        .SelectMany(type => type.GetConstructors(Declared | BindingFlags.NonPublic))
        .Where(constructor => constructor.IsPublic || constructor.IsFamily || constructor.IsFamilyOrAssembly)));

    [Fact]
    public void No_field_or_constant_is_public() =>
        Assert.Empty(Names(Types.Where(type => !type.IsEnum).SelectMany(type => type.GetFields(Declared))));

    [Fact]
    public void Only_a_model_has_setters() => Assert.Empty(Names(Types.Where(type => type != typeof(Model))
        .SelectMany(type => type.GetProperties(Declared))
        .Where(property => property.GetSetMethod()?.ReturnParameter.GetRequiredCustomModifiers()
            .Contains(typeof(IsExternalInit)) == false)));

    [Fact]
    public void No_member_returns_a_collection_that_can_be_changed() => Assert.Empty(Names(Types
        .SelectMany(type => type.GetMethods(Declared))
        .Where(method => method.ReturnType.GetInterfaces().Append(method.ReturnType).Any(type => type.Name == "ICollection`1"))));

    [Fact]
    public void Only_values_that_are_complete_are_positional() => Assert.Equal(["AngleRange", "Point", "Term"],
        Types.Where(type => type.GetMethod("Deconstruct") is not null).Select(type => type.Name).Order());

    [Fact]
    public void Default_values_claim_nothing() => Assert.Equal(
        (SolveStatus.Unknown, StopReason.None, NodeOutcome.Unresolved, NodeFate.Open),
        default((SolveStatus, StopReason, NodeOutcome, NodeFate)));

    [Fact]
    public void Lists_in_problems_and_results_cannot_be_changed_by_a_cast()
    {
        var nodes = new List<TreeNode>();
        CoveringProblem problem = Study.ThesisProblems.Example4;
        CoveringModel built = problem.BuildModel();
        CoveringResult result = problem.Solve(new CoveringOptions { Method = Method.BranchAndCut, OnNode = nodes.Add });
        ProblemFile file = ProblemFile.Read(Manual.PathOf("docs/examples/example5.json"));
        SolveResult relaxed = new LinearSolver(built.Model).Solve();
        object[] owners =
        [
            file, file.Table, file.Problem, problem.Region, problem.Facilities[0].Shape, result, built.Model, built.Solve(),
            relaxed, relaxed.Basis, .. nodes, .. nodes.SelectMany(node => node.Placements), .. result.Placements,
            .. problem.Solve().Placements, .. problem.SolveTop(2).SelectMany(turn => turn.Placements),
            .. built.Read(built.Solve()), ExactChecker.Check(problem, result),
        ];
        Assert.Empty(Names(owners.SelectMany(owner => owner.GetType().GetProperties().Where(property =>
            property.PropertyType.Name == "IReadOnlyList`1"
            && property.GetValue(owner) is System.Collections.IList { IsReadOnly: false } and not Array { Length: 0 }))));
    }

    [Fact]
    public void Options_keep_copies_of_their_collections()
    {
        Variable x = new Model().AddBinary();
        (Dictionary<Variable, double> start, Dictionary<Variable, int> ranks, List<Variable> lazy) = ([], [], []);
        var options = new SolveOptions { Start = start, BranchingPriorities = ranks, LazyVariables = lazy };
        (start[x], ranks[x]) = (1, 1);
        lazy.Add(x);
        Assert.Equal((0, 0, 0), (options.Start.Count, options.BranchingPriorities.Count, options.LazyVariables.Count));
    }

    [Fact]
    public void Every_plane_shape_knows_its_area() => Assert.All(
        [Shape.Regular(7, 6), Shape.Triangle(6, 120, 20), Shape.Kite(6, 80, 60), Shape.Rectangle(2, 3), Shape.Rectangle(6, 1, 2),
            Shape.Circle(Math.Sqrt(6 / Math.PI)), Shape.Polygon(new(0, 0), new(0, 3), new(4, 0))],
        shape => Assert.Equal(6, shape.Area, 1e-12));

    [Fact]
    public void A_name_finds_the_first_variable_or_constraint_that_has_it()
    {
        var model = new Model();
        Variable first = model.AddBinary("a"), second = model.AddBinary("a"), unnamed = model.AddBinary();
        Constraint row = model.Add(first + second <= 1, "a");
        Assert.Equal((first, unnamed, row), (model.GetVariable("a"), model.GetVariable("x2"), model.GetConstraint("a")));
        Assert.Throws<KeyNotFoundException>(() => model.GetVariable("A"));
        Assert.Throws<KeyNotFoundException>(() => model.GetConstraint("x2"));
    }

    [Fact]
    public void An_undefined_choice_is_refused_where_it_is_made() => Assert.All<Action>(
        [() => new Model().Sense = (ObjectiveSense)2, () => _ = new CoveringOptions { Method = (Method)99 },
            () => _ = new CoveringOptions { Cuts = (ThesisCuts)32 }],
        choose => Assert.Throws<ArgumentOutOfRangeException>(choose));

    private static IEnumerable<string> Names(IEnumerable<MemberInfo> members) =>
        members.Select(member => $"{member.DeclaringType.Name}.{member.Name}").Distinct();
}
