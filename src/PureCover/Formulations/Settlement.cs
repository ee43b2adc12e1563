using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Formulations;

/// <summary>
/// Turns the binaries of a solution into exact poses for one stay, or shows that no poses exist for them. A solver keeps rows
/// only to its own tolerance, and the rows only approximate an area curve or a circle. So the limits that the binaries impose are
/// solved again as a small convex programme, for the greatest common slack, with tangents added as needed (Kelley 1960). If that
/// slack is negative, the binaries of the limits that bind cannot all hold: a combinatorial Benders cut (Codato and Fischetti
/// 2006).
/// </summary>
internal sealed class Settlement
{
    private const int MostRounds = 400;

    // The engine's own tolerance on a row.
    private const double HeldTolerance = 1e-6;

    private readonly Stage[] _stages;
    private readonly IReadOnlyList<double> _values;
    private readonly Footprint[] _facilities, _flexible;
    private readonly IReadOnlyList<Constraint> _held;
    private readonly List<Row> _rows = [];
    private readonly List<(Stage Stage, Literal When)> _otherCauses = [];
    private readonly double[] _lower, _upper;
    private readonly double _allowance;

    // The column of the common slack, after the continuous variables.
    private readonly int _slack;
    private double[] _point = [];

    /// <param name="stages">The periods of the stay.</param>
    /// <param name="values">A solution of the model.</param>
    /// <param name="held">
    /// A caller's rows to keep too, with all other variables as they are. With these a conflict proves nothing.
    /// </param>
    /// <param name="anyArea">
    /// Lets widths and lengths vary freely in their ranges, to find the conflicts that no aspect could mend.
    /// </param>
    public Settlement(Stage[] stages, IReadOnlyList<double> values, IReadOnlyList<Constraint>? held = null, bool anyArea = false)
    {
        (_stages, _values, _facilities, _held) = (stages, values, stages[0].Footprints, held ?? []);
        _flexible = anyArea ? [] : Array.FindAll(_facilities, facility => facility.Formation is not null);
        _allowance = _facilities.Min(facility => facility.Piece.Allowance);
        Variable[] variables = [.. _facilities.SelectMany(facility => facility.Variables)];
        double size = _facilities.Max(facility => facility.Piece.Shape.Diameter);
        _slack = variables.Length;
        _lower = [.. variables.Select(x => x.Lower), -4 * (size + stages[0].Plan.Instance.Room.Size.Length)];
        _upper = [.. variables.Select(x => x.Upper), size];

        // The walls are limits like any other, so the bounds that repeat them are moved out of the way, unless a caller has set
        // them.
        double margin = held is null ? size : _allowance / 2;
        foreach (Variable x in _facilities.SelectMany(facility => facility.Position))
            (_lower[Column(x)], _upper[Column(x)]) = (x.Lower - margin, x.Upper + margin);
        foreach (Stage stage in stages)
        {
            foreach (Demand demand in stage.Demands.Where(demand => !demand.Waiver.HoldsIn(values)))
                AddRow(stage, demand.Ways.OrderByDescending(way => way.When.HoldsIn(values))
                    .ThenByDescending(way => way.Limit.SlackIn(values)).First());
        }

        Settle();
    }

    /// <summary>Poses that do all that the solution claims; null if none were found.</summary>
    public Pose[]? Poses { get; private set; }

    /// <summary>Without poses: literals that hold in the solution, and cannot all hold in a true one.</summary>
    public Literal[] Conflict { get; private set; } = [];

    /// <summary>Whether rounding left the conflict unproven.</summary>
    public bool IsDoubtful { get; private set; }

    private bool IsCover => _stages[0].Plan.Instance.Goal == Goal.Cover;

    /// <summary>Puts the poses into a solution, as the values of the stay's continuous variables.</summary>
    public void CopyTo(double[] values)
    {
        foreach (Stage stage in _stages)
            Array.Copy(_point, 0, values, stage.FirstColumn, _slack);
    }

    private void Settle()
    {
        Footprint[] flexible = IsCover ? _flexible : [];
        (double Width, double Length)[] held = Array.ConvertAll(flexible, LimitSize);
        if (flexible.Any(
            f => _upper[Column(f.Width)] < _lower[Column(f.Width)] || _upper[Column(f.Length)] < _lower[Column(f.Length)])
            || flexible.Where((f, n) => held[n].Width * held[n].Length > f.Formation!.Area).Any())
        {
            Blame([]);
            return;
        }

        if (!Maximise())
        {
            Blame(_rows);
        }
        else if (_point[_slack] < -_allowance / 2)
        {
            Blame(_rows.Where(row => row.Slack(_point) <= _point[_slack] + _allowance));
        }
        else if (!IsCover && _facilities[0].Piece.Shape.Kind == ShapeKind.Circle)
        {
            LeaveDiscs();
        }
        else
        {
            for (int n = 0; n < flexible.Length; n++)
                FixAtExactArea(flexible[n], held[n]);
            if (flexible.Length == 0 || Maximise())
                Poses = Array.ConvertAll(_facilities, facility => facility.PoseAt(x => _point[Column(x)]));
            else
                Blame(_rows);
        }
    }

    // To cover, a rectangle of area A or more whose sides keep these limits can be shrunk to exactly A and still hold its points.
    // That makes the question convex. Returns the size of the box around the points.
    private (double Width, double Length) LimitSize(Footprint facility)
    {
        int k = Array.IndexOf(_facilities, facility);
        Row[] farthest =
        [
            .. Enumerable.Range(0, 4).SelectMany(r => _rows
                .Where(row => row.Condition.When.Variable is not null
                    && row.Condition.Limit.Gauge == row.Stage.Footprints[k].Sides[r].Edge.Gauge)
                .OrderBy(row => row.Constant).Take(1)),
        ];
        if (farthest.Length < 4)
            return (0, 0);
        _otherCauses.AddRange(farthest.Select(row => (row.Stage, row.Condition.When)));
        double width = Math.Max(0, -farthest[0].Constant - farthest[1].Constant),
            length = Math.Max(0, -farthest[2].Constant - farthest[3].Constant);
        _upper[Column(facility.Width)] = Math.Min(facility.Width.Upper, facility.Formation!.Area / length);
        _upper[Column(facility.Length)] = Math.Min(facility.Length.Upper, facility.Formation.Area / width);
        return (width, length);
    }

    private void FixAtExactArea(Footprint facility, (double Width, double Length) held)
    {
        (int w, int l, double area) = (Column(facility.Width), Column(facility.Length), facility.Formation!.Area);
        double least = Math.Max(held.Width, area / _point[l]);
        _lower[w] = _upper[w] = Math.Min(_point[w], (least + _point[w]) / 2);
        _lower[l] = _upper[l] = area / _lower[w];
    }

    // False if rounding defeated it.
    private bool Maximise()
    {
        double[] costs = new double[_slack + 1];
        costs[_slack] = 1;
        var programme = new SmallLp(costs, _lower, _upper);
        foreach (Constraint row in _held)
            Hold(programme, row);
        for (int round = 0, added = 0; round < MostRounds; round++)
        {
            for (; added < _rows.Count; added++)
                programme.Add([.. _rows[added].Coefficients.Select(c => -c), 1], _rows[added].Constant);
            if (programme.Solve(_allowance / 16) != SmallLp.Verdict.Solved)
                break;
            _point = [.. programme.Solution];
            if (_point[_slack] < -_allowance / 2)
                return true;
            bool isShort = AddAreaTangents(programme);
            AddCircleTangents();
            if (!isShort && added == _rows.Count)
                return true;
        }

        IsDoubtful = true;
        return false;
    }

    private void Hold(SmallLp programme, Constraint row)
    {
        double[] coefficients = new double[_slack + 1];
        double rest = 0;
        foreach ((Variable x, double coefficient) in row.Expression.Terms)
        {
            if (Array.Find(_stages, stage => x.Index >= stage.FirstColumn && x.Index < stage.FirstColumn + _slack) is { } stage)
                coefficients[x.Index - stage.FirstColumn] += coefficient;
            else
                rest += coefficient * _values[x.Index];
        }

        if (double.IsFinite(row.Upper))
            programme.Add(coefficients, row.Upper - rest + HeldTolerance);
        if (double.IsFinite(row.Lower))
            programme.Add(Array.ConvertAll(coefficients, c => -c), rest - row.Lower + HeldTolerance);
    }

    private bool AddAreaTangents(SmallLp programme)
    {
        bool isShort = false;
        foreach (Footprint facility in _flexible)
        {
            Formation formation = facility.Formation!;
            double w = _point[Column(facility.Width)], l = _point[Column(facility.Length)];
            if (formation.Area / w - l <= _allowance / 8)
                continue;

            // Scaled so that a violation is a shortfall in l, or more.
            double touch = Math.Sqrt(formation.Area * w / l), slope = formation.Area / (touch * touch),
                scale = Math.Max(1, 1 / slope);
            double[] row = new double[_slack + 1];
            (row[Column(facility.Width)], row[Column(facility.Length)]) = (-scale * slope, -scale);
            programme.Add(row, -2 * scale * formation.Area / touch);
            isShort = true;
        }

        return isShort;
    }

    private void AddCircleTangents()
    {
        for (int k = 0; k < _facilities.Length && IsCover; k++)
        {
            if (_facilities[k].Piece.Shape.Kind != ShapeKind.Circle)
                continue;
            Point centre = _facilities[k].PoseAt(x => _point[Column(x)]).Position;
            double radius = _facilities[k].Piece.Shape.Radius + _facilities[k].Growth;
            foreach ((Stage stage, Literal counted, Point place) in PointsWith(k, true)
                .OrderByDescending(p => (p.Place - centre).Length).Take(1))
            {
                // Any slack is enough: the result is centred later.
                if (radius - (place - centre).Length >= Math.Min(0, _point[_slack]) - _allowance / 3)
                    continue;
                Point normal = (place - centre).Unit();
                Variable[] x = stage.Footprints[k].Position;
                var gauge = new Gauge(normal.X * x[0] + normal.Y * x[1], double.NegativeInfinity, double.PositiveInfinity);
                AddRow(stage, new Condition(counted, gauge.AtLeast(normal.Dot(place) - radius)));
            }
        }
    }

    // To avoid, the limits keep points out of a polygon inside the circle only. Looks among the positions they leave for a true
    // one.
    private void LeaveDiscs()
    {
        var cell = new DiscGaps(new Box(new Point(_lower[0], _lower[1]), new Point(_upper[0], _upper[1])), _allowance);
        foreach (Row row in _rows)
            cell.Keep(new Point(row.Coefficients[0], row.Coefficients[1]), row.Constant);
        double radius = _facilities[0].Piece.Shape.Radius + _facilities[0].Growth;
        (Stage Stage, Literal When, Point Place)[] near = [.. PointsWith(0, false).Where(p => cell.Meets(p.Place, radius))];
        if (cell.Find(Array.ConvertAll(near, p => p.Place), radius) is { } position)
        {
            Poses = [new Pose(position)];
            return;
        }

        IsDoubtful = cell.Corners.Count == 0;
        _otherCauses.AddRange(near.Select(p => (p.Stage, p.When)));
        Blame(_rows.Where(row => IsDoubtful || cell.Corners.Any(corner => row.Slack([corner.X, corner.Y]) <= 0)));
    }

    private IEnumerable<(Stage Stage, Literal When, Point Place)> PointsWith(int k, bool counted) =>
        _stages.SelectMany(
            stage => stage.Covered[k].Select((binary, i) => (Stage: stage, When: new Literal(binary, counted), stage.PointAt(i))))
            .Where(point => point.When.HoldsIn(_values));

    // Limits of different periods conflict only while the facilities stay put between them.
    private void Blame(IEnumerable<Row> rows)
    {
        (Stage Stage, Literal When)[] causes =
            [.. rows.Select(row => (row.Stage, row.Condition.When)).Concat(_otherCauses)
                .Where(cause => cause.When.Variable is not null)];
        IEnumerable<Literal> staying = _stages
            .Where(stage => causes.Any(cause => cause.Stage.Period < stage.Period)
                && causes.Any(cause => cause.Stage.Period >= stage.Period))
            .Select(stage => !stage.Moves);
        Conflict = [.. causes.Select(cause => cause.When).Concat(staying).Distinct()];
    }

    private int Column(Variable variable) => variable.Index - _stages[0].FirstColumn;

    private void AddRow(Stage stage, Condition condition)
    {
        LinearExpression slack = condition.Limit.Slack;
        double[] coefficients = new double[_slack];
        foreach (Term term in slack.Terms)
            coefficients[term.Variable.Index - stage.FirstColumn] += term.Coefficient;
        _rows.Add(new Row(stage, condition, coefficients, slack.Constant));
    }

    private sealed record Row(Stage Stage, Condition Condition, double[] Coefficients, double Constant)
    {
        public double Slack(double[] point) => Constant + Coefficients.Select((c, j) => c * point[j]).Sum();
    }
}
