using PureCover.Mip;

namespace PureCover.FsCheck.Models;

/// <summary>
/// Sparse LPs of small whole numbers, with every kind of bound and row, and repeated rows and columns. Most are built round
/// a feasible point that many rows pass through, and round multipliers that bound the objective, so they are very degenerate.
/// </summary>
internal sealed class RandomLps(Random random)
{
    private const double Infinity = double.PositiveInfinity;

    private readonly List<double> _point = [];

    public Random Random { get; } = random;

    public Model Model { get; } = new();

    public Model Build(int size)
    {
        Model.Sense = Random.Next(2) == 0 ? ObjectiveSense.Minimize : ObjectiveSense.Maximize;
        Model.ObjectiveConstant = Random.Next(-3, 4);
        for (int left = Random.Next(1, size + 1); left > 0; left--)
            AddColumn();
        for (int left = Random.Next(size + 1); left > 0; left--)
            AddRow();
        for (int left = Random.Next(3); left > 0; left--)
            RepeatColumn();
        if (Random.Next(4) > 0)
            BoundObjective();
        if (Random.Next(4) == 0 && Model.Constraints.Count > 0)
            Model.Add(Any(Model.Constraints).Expression + Any(Model.Variables) == Random.Next(-9, 10));
        return Model;
    }

    /// <summary>Makes one change of any kind.</summary>
    public void Change()
    {
        Variable x = Any(Model.Variables);
        Constraint row = Model.Constraints.Count == 0 ? AddRow() : Any(Model.Constraints);
        (double lower, double upper) = RangeAbout(Random.Next(8) == 0 ? Random.Next(-3, 4) : 0);
        double activity = Activity(row.Expression);
        Action[] changes =
        [
            () => Model.SetBounds(x, _point[x.Index] + lower, _point[x.Index] + upper),
            () => Model.SetBounds(x, _point[x.Index] - Random.Next(3), _point[x.Index] + Random.Next(-1, 6)),
            () => Model.SetBounds(row, activity + lower, activity + upper),
            () => Model.SetCost(x, Random.Next(-4, 5)),
            () => Model.SetCoefficient(row, x, Random.Next(-2, 3)),
            () => Model.Remove(row),
            () => Model.ObjectiveConstant++,
            () => Model.Maximize(-Model.Objective),
            () => AddRow(),
            AddColumn,
            RepeatColumn,
            BoundObjective,
        ];
        Any(changes)();
    }

    /// <summary>Gives a few coefficients, costs and bounds sizes of up to that many decades from one.</summary>
    public void Distort(int decades)
    {
        for (int left = 3; left > 0 && Model.Constraints.Count > 0; left--)
        {
            Model.SetCoefficient(Any(Model.Constraints), Any(Model.Variables), Number(decades));
            if (Random.Next(3) == 0)
                Model.SetCost(Any(Model.Variables), Number(decades));
            if (Random.Next(3) == 0)
                Model.SetBounds(Any(Model.Variables), -Math.Abs(Number(decades)), Math.Abs(Number(decades)));
        }

        double Number(int most) => Coefficient() * Math.Pow(10, Random.Next(-most, most + 1));
    }

    private T Any<T>(IReadOnlyList<T> items) => items[Random.Next(items.Count)];

    private double Coefficient() => Any([1, 1, -1, -1, 2, -2, 3, -5]);

    private double Activity(LinearExpression sum) =>
        sum.Terms.ToArray().Sum(term => term.Coefficient * _point[term.Variable.Index]);

    private (double Lower, double Upper) RangeAbout(double value) =>
        (value - Any([0, 0, 1, 4, Infinity, Infinity]), value + Any([0, 1, 2, Infinity, Infinity, Infinity]));

    private void AddColumn()
    {
        _point.Add(Random.Next(-2, 3));
        (double lower, double upper) = RangeAbout(_point[^1]);
        Model.AddVariable(lower, upper, Random.Next(-3, 4), false);
    }

    private void RepeatColumn()
    {
        (Variable x, double ratio) = (Any(Model.Variables), Coefficient());
        (double lower, double upper) = RangeAbout(0);
        _point.Add(0);
        Model.AddVariable(lower, upper, ratio * x.Cost + Random.Next(-1, 2), false, entries: Model.Constraints.SelectMany(row =>
            row.Expression.Terms.ToArray().Where(term => term.Variable == x).Select(term => (row, ratio * term.Coefficient))));
    }

    private Constraint AddRow()
    {
        LinearExpression sum = Model.Constraints.Count > 0 && Random.Next(8) == 0
            ? Coefficient() * Any(Model.Constraints).Expression
            : LinearExpression.Sum(Enumerable.Range(0, Any([0, 1, 2, 2, 3, 3, 4, 6, 9]))
                .Select(_ => Coefficient() * Any(Model.Variables)));
        double activity = Activity(sum);
        (double lower, double upper) = Random.Next(4) == 0 ? (activity, activity) : RangeAbout(activity);
        return Model.Add(lower, sum, upper);
    }

    private void BoundObjective()
    {
        LinearExpression objective = Model.ObjectiveConstant;
        foreach (Constraint row in Model.Constraints)
            objective += Multiplier(row.Lower, row.Upper) * row.Expression;
        foreach (Variable x in Model.Variables)
            objective += Multiplier(x.Lower, x.Upper) * x;
        if (Model.Sense == ObjectiveSense.Minimize)
            Model.Minimize(objective);
        else
            Model.Maximize(-objective);
    }

    private int Multiplier(double lower, double upper) =>
        Random.Next(double.IsFinite(upper) ? -2 : 0, double.IsFinite(lower) ? 3 : 1);
}
