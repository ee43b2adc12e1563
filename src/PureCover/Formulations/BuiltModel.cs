using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Formulations;

/// <summary>A model of the thesis, put together from its builders, with what is needed to read a solution of it.</summary>
internal sealed class BuiltModel
{
    /// <summary>The most pairs of a point and a side, over all facilities.</summary>
    public const int MaxSize = 200_000;

    /// <summary>The most facilities.</summary>
    public const int MaxFacilities = 20;

    public BuiltModel(Blueprint plan)
    {
        Instance instance = plan.Instance;
        (Plan, Model) = (plan, new Model { Name = plan.Name });
        IEnumerable<int> periods = instance.HasPeriods ? Enumerable.Range(1, instance.RelocationCosts.Length) : [0];
        Stages = [.. periods.Select(period => new Stage(Model, plan, period))];
        WeightScale =
            plan.IsForCaller ? 1 : ScaleFor([.. instance.Weights.Concat(instance.RelocationCosts).Where(weight => weight > 0)]);
        foreach (Stage stage in Stages)
            AddRows(stage);
        for (int t = 1; t < Stages.Length; t++)
            RelocationBuilder.AddRows(Stages[t - 1], Stages[t]);

        LinearExpression weight =
            LinearExpression.Sum(Stages.SelectMany((stage, t) => stage.Footprints.Select((_, k) => Share(t, k))));
        LinearExpression moves =
            LinearExpression.Sum(instance.RelocationCosts.Select((cost, t) => cost * Stages[t].Moves.Indicator));
        if (instance.Goal == Goal.Cover)
            Model.Maximize(weight - WeightScale * moves);
        else
            Model.Minimize(weight + WeightScale * moves);
    }

    public Blueprint Plan { get; }

    public Model Model { get; }

    public Stage[] Stages { get; }

    /// <summary>The model's objective is the problem's times this power of two.</summary>
    public double WeightScale { get; }

    /// <summary>Whether the rows only relax the shapes, so that solutions need lazy rows to be true.</summary>
    public bool IsRelaxed =>
        Plan.Instance.Pieces.Any(piece => piece.Shape.Kind is ShapeKind.FlexibleRectangle or ShapeKind.Circle);

    /// <summary>What no model takes, as a noun phrase; null if the problem has one.</summary>
    public static string? Refusal(Instance instance)
    {
        bool mustPart = instance.Pieces.Length > 1 && !instance.Overlap,
            hasCircle = instance.Pieces.Any(p => p.Shape.Kind == ShapeKind.Circle);
        long size = instance.Count * instance.Pieces.Sum(
            piece => piece.Shape.Kind == ShapeKind.Circle ? 16L : Math.Max(4, piece.Shape.Facets.Length));
        return instance.Terrain is not null ? "a region that is not a plain box"
            : instance.Pieces.Any(piece => piece.Turns) ? "a facility that may turn"
            : instance.Pieces.Any(piece => piece.Fixed is not null) ? "a fixed facility"
            : hasCircle && instance.Vectors is not null ? "a circle on the globe"
            : hasCircle && mustPart ? "circles that may not overlap other facilities"
            : instance.Dimensions == 3 && mustPart ? "solids that may not overlap"
            : instance.Pieces.Length > MaxFacilities ? FormattableString.Invariant($"more than {MaxFacilities} facilities")
            : size > MaxSize ? FormattableString.Invariant($"more than {MaxSize:N0} pairs of a point and a side")
            : null;
    }

    /// <summary>The stages of each stay in a solution.</summary>
    public IEnumerable<Stage[]> Stays(IReadOnlyList<double> values)
    {
        for (int first = 0, next = 1; first < Stages.Length; next++)
        {
            if (next < Stages.Length && !Stages[next].Moves.HoldsIn(values))
                continue;
            yield return Stages.AsSpan(first, next - first).ToArray();
            first = next;
        }
    }

    /// <summary>The objective that a solution's binaries stand for, free of the solver's rounding.</summary>
    public double Claim(IReadOnlyList<double> values) =>
        Stages.Sum(stage => stage.Covered.Sum(
            binaries => binaries.Select((binary, i) => Math.Round(values[binary.Index]) * stage.WeightAt(i)).Sum()))
        - Plan.Instance.Sign * Plan.Instance.RelocationCosts.Where((_, t) => Stages[t].Moves.HoldsIn(values)).Sum();

    /// <summary>The poses just as a solution has them, but for the exact area.</summary>
    public Stay[] Read(IReadOnlyList<double> values) =>
    [
        .. Stays(values).Select(stay => new Stay(
            Array.ConvertAll(stay[0].Footprints, facility => facility.PoseAt(x => values[x.Index])), stay[0].Period,
                stay[stay.Length - 1].Period)),
    ];

    // The engine's tolerances are absolute, so the least weight is brought up to 1, as far as the greatest allows.
    private static double ScaleFor(double[] weights)
    {
        if (weights.Length == 0)
            return 1;
        double up = Math.Max(0, Math.Ceiling(-Math.Log(weights.Min(), 2))), room = Math.Floor(30 - Math.Log(weights.Max(), 2));
        return Math.Pow(2, Math.Min(1000, Math.Min(up, room)));
    }

    // A bounded share has a variable of its own, so that the bound counts even where no LP is solved.
    private LinearExpression Share(int t, int k)
    {
        Stage stage = Stages[t];
        LinearExpression weight = WeightScale * stage.Share(k);
        if (Plan.OwnBounds is null)
            return weight;
        bool isCover = Plan.Instance.Goal == Goal.Cover,
            isWhole = weight.Terms.ToArray().All(term => term.Coefficient == Math.Floor(term.Coefficient));
        double own = WeightScale * Plan.OwnBounds[t][k],
            all = WeightScale * stage.Points.Select((_, i) => stage.WeightAt(i)).Sum();
        Variable share =
            Model.AddVariable(isCover ? 0 : own, isCover ? own : all, 0, isWhole, Names.Of("share", stage.Footprints[k].Index));
        Model.Add(isCover ? share <= weight : share >= weight, share.Name);
        return share;
    }

    private void AddRows(Stage stage)
    {
        for (int k = 0; k < stage.Footprints.Length; k++)
        {
            Footprint facility = stage.Footprints[k];
            AddInclusionRows(stage, facility);
            facility.Formation?.AddRows(Model, facility.Width, facility.Length, facility.Index);
            Action<Stage, int> addPointRows = (Plan.Instance.Goal, Plan.IsStrong) switch
            {
                (Goal.Cover, true) => CoverageBuilder.AddStrongRows,
                (Goal.Cover, false) => CoverageBuilder.AddThesisRows,
                (_, true) => ExpropriationBuilder.AddStrongRows,
                _ => ExpropriationBuilder.AddThesisRows,
            };
            addPointRows(stage, k);
            Lemmas.AddOppositeSides(stage, k);
            Lemmas.AddFarPairs(stage, k);
            for (int j = 0; j < k && !Plan.Instance.Overlap; j++)
                SeparationBuilder.AddRows(stage, j, k);
        }

        Lemmas.AddOneFacilityEach(stage);
        SeparationBuilder.OrderTwins(stage);
    }

    // (6-9), (25-28) and (65-68).
    private void AddInclusionRows(Stage stage, Footprint facility)
    {
        for (int wall = 0; wall < 2 * facility.Position.Length; wall++)
        {
            Limit inside = facility.Inside(wall / 2, wall % 2 == 0 ? -1 : 1);
            Model.Add(inside.Slack >= 0, Names.Of((wall % 2 == 0 ? "LX" : "UX") + Names.Number(wall / 2), facility.Index));
            stage.Demands.Add(new Demand(Literal.False, [new Condition(Literal.True, inside)]));
        }
    }
}
