using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Formulations;

/// <summary>Unless the waiver holds, the model imposes at least one of the conditions.</summary>
internal readonly record struct Demand(Literal Waiver, Condition[] Ways);

/// <summary>
/// One period of a model, or the whole of a static one: its facilities, its points, and what its rows mean in geometry. The
/// continuous variables of all stages have the same layout, so that the periods of one stay can be settled together.
/// </summary>
internal sealed class Stage
{
    // A smaller M would be a coefficient that solvers take for noise.
    private const double LeastBigM = 1e-3;

    public Stage(Model model, Blueprint plan, int period)
    {
        Instance instance = plan.Instance;
        (Model, Plan, Period, FirstColumn) = (model, plan, period, model.Variables.Count);
        Points = instance.HasPeriods ? instance.IndicesDuring(period, period) : [.. Enumerable.Range(0, instance.Count)];
        string? IndexOf(int k) => (instance.Pieces.Length > 1, instance.HasPeriods) switch
        {
            (true, true) => Names.Of(Names.Number(k), period),
            (true, false) => Names.Number(k),
            (false, true) => Names.Number(period - 1),
            _ => null,
        };
        Footprints = [.. instance.Pieces.Select((_, k) => new Footprint(model, plan, k, IndexOf(k)))];
        Covered =
            [.. Footprints.Select(f => Points.Select((_, i) => model.AddBinary(Names.Of(Symbol, i + 1, f.Index))).ToArray())];
        Within = Array.ConvertAll(Footprints, _ => new Literal[]?[Points.Length]);
    }

    public Model Model { get; }

    public Blueprint Plan { get; }

    /// <summary>From 1; 0 in a static model.</summary>
    public int Period { get; }

    /// <summary>The index of its first continuous variable. The others follow it.</summary>
    public int FirstColumn { get; }

    /// <summary>Its points' indices in the instance.</summary>
    public int[] Points { get; }

    public Footprint[] Footprints { get; }

    /// <summary>For each facility and point, the binary that counts the point.</summary>
    public Variable[][] Covered { get; }

    /// <summary>
    /// For each facility, point and side, whether the point is on the inner side; null where a point has no such binaries.
    /// </summary>
    public Literal[]?[][] Within { get; }

    public List<Demand> Demands { get; } = [];

    /// <summary>The binary that pays for a move at the start of the period; always true in the first.</summary>
    public Literal Moves { get; set; } = Literal.True;

    private string Symbol => Plan.IsChapterFour ? "z" : "y";

    public Point PointAt(int i) => Plan.Instance.Points[Points[i]];

    public double WeightAt(int i) => Plan.Instance.Weights[Points[i]];

    /// <summary>The weight that one facility counts.</summary>
    public LinearExpression Share(int k) => new(Covered[k].Select((binary, i) => new Term(binary, WeightAt(i))));

    /// <summary>Adds the big-M row that imposes a limit where a literal holds.</summary>
    public Condition Impose(Literal when, Limit limit, string name)
    {
        if (!Plan.IsStrong || !limit.AlwaysHolds)
        {
            double m = Math.Max(Math.Max(limit.WorstShortfall, LeastBigM), Plan.BigM ?? 0);
            Model.Add(limit.Slack + m * (!when).Indicator >= 0, name);
        }

        return new Condition(when, limit);
    }

    public Variable AddSideBinary(Footprint facility, Side side, int i) =>
        Model.AddBinary(Names.Of(Symbol + side.Name, i + 1, facility.Index));
}
