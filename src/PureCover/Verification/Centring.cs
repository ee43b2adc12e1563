using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Verification;

/// <summary>
/// Moves one body to the middle of its slack: it raises the least of its clearances from points, walls and neighbours by a few
/// steps of linear programming. A step is kept only if the true clearances bear it out.
/// </summary>
internal sealed class Centring
{
    private const int MostSteps = 10;
    private const int NearestEdges = 64;

    private readonly Instance _instance;
    private readonly Piece _piece;
    private readonly List<Func<Body, double>> _clearances = [];
    private readonly int _freedoms;
    private readonly double _reach;

    private Centring(Instance instance, Piece piece)
    {
        (_instance, _piece, _reach) = (instance, piece, piece.Shape.Reach);
        _freedoms = instance.Dimensions + (piece.Turns || piece.Shape.Kind == ShapeKind.FlexibleRectangle ? 1 : 0);
    }

    /// <summary>A pose that should cover the same points with more to spare. The caller recounts it.</summary>
    public static Pose Centre(Instance instance, Piece piece, Pose pose, Survey survey, IEnumerable<Body> neighbours)
    {
        var centring = new Centring(instance, piece);
        Body body = instance.Place(piece, pose);
        centring.AddPoints(body, survey);
        centring.AddRegion(body);
        foreach (Body neighbour in neighbours)
            centring._clearances.Add(moved => moved.Separation(neighbour));
        return centring._clearances.Count == 0 ? pose : centring.Climb(pose, Math.Min(survey.Horizon / 4, centring._reach));
    }

    private void AddPoints(Body body, Survey survey)
    {
        PointColumns points = _instance.PointsFor(_piece);
        var inside = new List<Point>();
        foreach ((_, int index) in survey.Nearest)
        {
            Point point = points[index];
            if (!Survey.Covers(_instance, _piece, body.Depth(point)))
                _clearances.Add(moved => -moved.Depth(point));
            else if (body.Radius > 0)
                _clearances.Add(moved => moved.Depth(point));
            else
                inside.Add(point);
        }

        // A covered point must stay behind every facet, so each facet gets its own clearance: that keeps them smooth.
        for (int f = 0; f < body.Facets.Length && inside.Count > 0; f++)
        {
            int facet = f;
            _clearances.Add(moved =>
            {
                double least = double.PositiveInfinity;
                foreach (Point point in inside)
                    least = Math.Min(least, moved.Facets[facet].Slack(point - moved.Position));
                return least;
            });
        }
    }

    private void AddRegion(Body body)
    {
        foreach (int wall in Enumerable.Range(0, Clearances.WallCount(_instance)))
        {
            if (double.IsFinite(Clearances.ToWall(_instance, body, wall)))
                _clearances.Add(moved => Clearances.ToWall(_instance, moved, wall));
        }

        foreach (Segment edge in (_instance.Terrain?.Edges ?? []).OrderBy(body.Separation).Take(NearestEdges))
            _clearances.Add(moved => moved.Separation(edge));
    }

    private Pose Climb(Pose pose, double trust)
    {
        double[] values = Measure(pose);
        double[][] slopes = Slopes(pose, values);
        for (int step = 0; step < MostSteps && trust > _piece.Tolerance / 64; step++)
        {
            double least = values.Min();
            if (BestStep(pose, values, slopes, trust) is not { } move
                || move[_freedoms] <= 1e-3 * Math.Max(least, _piece.Tolerance))
                break;
            Pose next = Moved(pose, move);
            double[] reached = Measure(next);
            if (reached.Min() > least)
                (pose, values, slopes) = (next, reached, Slopes(next, reached));
            else
                trust /= 4;
        }

        // The tightest direction sets the least clearance, and leaves the others at one end of their slack.
        for (int axis = 0; axis < _instance.Dimensions; axis++)
        {
            double floor = values.Min() - _piece.Tolerance / 1024, low = -trust, high = trust;
            for (int c = 0; c < values.Length; c++)
            {
                double slope = slopes[c][axis], end = (floor - values[c]) / slope;
                (low, high) = slope > 1e-6 ? (Math.Max(low, end), high)
                    : slope < -1e-6 ? (low, Math.Min(high, end))
                    : (low, high);
            }

            Pose next = Moved(pose, Along(axis, (low + high) / 2));
            double[] reached = Measure(next);
            if (reached.Min() >= floor)
                (pose, values) = (next, reached);
        }

        return pose;
    }

    // The last variable is the rise in the least clearance.
    private double[]? BestStep(Pose pose, double[] values, double[][] slopes, double trust)
    {
        double[] lower = [.. Enumerable.Repeat(-trust, _freedoms), -trust];
        double[] upper = [.. Enumerable.Repeat(trust, _freedoms), 4 * trust];
        if (_freedoms > _instance.Dimensions)
        {
            (double down, double up) = _piece.Turns
                ? ((_piece.MinAngle - pose.Angle) * _reach, (_piece.MaxAngle - pose.Angle) * _reach)
                : (_piece.Shape.MinWidth - pose.Width, _piece.Shape.MaxWidth - pose.Width);
            (lower[2], upper[2]) = (Math.Clamp(down, -trust, 0), Math.Clamp(up, 0, trust));
        }

        var lp = new SmallLp(Along(_freedoms, 1), lower, upper);
        double least = values.Min();
        for (int c = 0; c < values.Length; c++)
        {
            double[] row = Along(_freedoms, 1);
            for (int j = 0; j < _freedoms; j++)
                row[j] = -slopes[c][j];
            lp.Add(row, values[c] - least);
        }

        return lp.Solve(_piece.Tolerance / 1024) == SmallLp.Verdict.Solved ? lp.Solution : null;
    }

    private double[][] Slopes(Pose pose, double[] values)
    {
        double nudge = Math.Max(1e-7 * _reach, _piece.Tolerance);
        double[][] slopes = Array.ConvertAll(values, _ => new double[_freedoms]);
        for (int j = 0; j < _freedoms; j++)
        {
            double[] nudged = Measure(Moved(pose, Along(j, nudge), keepRanges: false));
            for (int c = 0; c < values.Length; c++)
                slopes[c][j] = Math.Round((nudged[c] - values[c]) / nudge, 7);
        }

        return slopes;
    }

    private double[] Measure(Pose pose)
    {
        Body body = _instance.Place(_piece, pose);
        double[] values = new double[_clearances.Count];
        for (int c = 0; c < values.Length; c++)
            values[c] = _clearances[c](body);
        return values;
    }

    private double[] Along(int freedom, double length)
    {
        double[] move = new double[_freedoms + 1];
        move[freedom] = length;
        return move;
    }

    // Every freedom is a length: a turn is measured by how far the farthest corner moves.
    private Pose Moved(Pose pose, double[] move, bool keepRanges = true)
    {
        var shift = new Point(move[0], move[1], _instance.Dimensions == 3 ? move[2] : 0);
        if (_instance.Chart is DegreeChart globe)
            shift = new Point(shift.X / Math.Max(Math.Cos(pose.Position.Y * Sphere.Degree), 1e-12),
                shift.Y) / (globe.Radius * Sphere.Degree);
        pose = pose with { Position = pose.Position + shift };
        if (_freedoms == _instance.Dimensions)
            return pose;
        double Within(double value, double least, double greatest) => keepRanges ? Math.Clamp(value, least, greatest) : value;
        return _piece.Turns
            ? pose with { Angle = Within(pose.Angle + move[2] / _reach, _piece.MinAngle, _piece.MaxAngle) }
            : pose with { Width = Within(pose.Width + move[2], _piece.Shape.MinWidth, _piece.Shape.MaxWidth) };
    }
}
