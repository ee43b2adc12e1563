using PureCover.Geometry;
using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>
/// The thesis's cuts (sections 4.5 and 5.3), and the stronger form that Lemmas 3 and 8 take in the strong formulation.
/// </summary>
internal static class Lemmas
{
    // The pairs grow with the square of the points, so only the first so many of them are paired.
    private const int MostPairedPoints = 1000;

    // The strong formulation keeps this many cliques for each point: more slow the LP by more than they tighten it.
    private const int CliquesPerPoint = 4;

    /// <summary>Lemmas 2 (40, 41) and 7 (72): the binaries of two opposite sides are not both 0.</summary>
    public static void AddOppositeSides(Stage stage, int k)
    {
        Footprint facility = stage.Footprints[k];
        if (Applying(stage.Plan, facility, ThesisCuts.Lemma2, ThesisCuts.Lemma7) is not { } lemma)
            return;
        for (int r = 0; r < facility.Sides.Length; r++)
        {
            int opposite =
                Array.FindIndex(facility.Sides, side => (side.Normal + facility.Sides[r].Normal).LargestCoordinate < 1e-13);
            for (int i = 0; i < stage.Points.Length && opposite > r; i++)
            {
                if (stage.Within[k][i] is { } within && within[r] != Literal.True && within[opposite] != Literal.True)
                    stage.Model.Add(Literal.Any([within[r], within[opposite]]),
                        Names.Of(lemma, facility.Sides[r].Name, i + 1, facility.Index));
            }
        }
    }

    /// <summary>Lemma 4 (43): a point is counted by at most one facility.</summary>
    public static void AddOneFacilityEach(Stage stage)
    {
        if (stage.Footprints.Length == 1
            || !(stage.Plan.Instance.Goal == Goal.Cover || stage.Plan.Cuts.HasFlag(ThesisCuts.Lemma4)))
            return;
        for (int i = 0; i < stage.Points.Length; i++)
        {
            stage.Model.Add(
                LinearExpression.Sum(stage.Covered.Select(binaries => binaries[i])) <= 1,
                Names.Of("lemma4", i + 1, stage.Period > 0 ? stage.Period : null));
        }
    }

    /// <summary>Lemmas 3 (42) and 8 (73): of two points too far apart, at most one is counted.</summary>
    public static void AddFarPairs(Stage stage, int k)
    {
        Footprint facility = stage.Footprints[k];
        if (Applying(stage.Plan, facility, ThesisCuts.Lemma3, ThesisCuts.Lemma8) is not { } lemma)
            return;
        int count = Math.Min(stage.Points.Length, MostPairedPoints);
        Func<Point, bool> isTooFar = TooFar(stage.Plan, facility);
        bool[][] conflicts =
            [.. Enumerable.Range(0, count)
                .Select(i => Enumerable.Range(0, count).Select(h => isTooFar(stage.PointAt(i) - stage.PointAt(h))).ToArray())];
        IEnumerable<List<int>> groups = stage.Plan.IsStrong ? Cliques(conflicts)
            : from i in Enumerable.Range(0, count)
              from h in Enumerable.Range(
                0, i)
              where conflicts[i][h]
              select new List<int> { h, i };
        foreach (List<int> group in groups)
        {
            stage.Model.Add(
                LinearExpression.Sum(group.Select(i => stage.Covered[k][i])) <= 1,
                    Names.Of(lemma, group[0] + 1, group[1] + 1, facility.Index));
        }
    }

    /// <summary>
    /// Tells from the difference of two points that a facility cannot hold both. The thesis tests the bounding box. The strong
    /// formulation tests the difference body, which in the plane is exact.
    /// </summary>
    public static Func<Point, bool> TooFar(Blueprint plan, Footprint facility)
    {
        double slack = facility.Piece.Tolerance;
        if (plan.IsStrong && facility.Piece.Shape.Kind == ShapeKind.Circle)
            return difference => difference.Length > 2 * (facility.Piece.Shape.Radius + slack);
        IEnumerable<Point> directions = Enumerable.Range(0, facility.Position.Length).Select(Footprint.Axis);
        if (plan.IsStrong)
            directions = directions.Concat(facility.Sides.Select(side => side.Normal));

        // Growing a shape by moving its sides pushes a sharp corner out by more, in proportion to its distance from the centroid.
        double inradius = facility.Formation is { } box
            ? Math.Min(box.MinWidth, box.MinLength) / 2
            : facility.Sides.Min(side => side.Edge.Offset);
        (Point Direction, double Extent)[] extents =
            [.. directions.Select(n => (n, facility.GreatestExtent(n) * (1 + slack / inradius)))];
        double area = plan.IsStrong && plan.Instance.Goal == Goal.Cover
            ? facility.Formation?.Area ?? double.PositiveInfinity
            : double.PositiveInfinity;
        return difference => Array.Exists(extents, along => Math.Abs(along.Direction.Dot(difference)) > along.Extent)
            || Math.Max(0, Math.Abs(difference.X) - 2 * slack) * (Math.Abs(difference.Y) - 2 * slack) > area;
    }

    // Chapter 4's lemma is for rectangles and chapter 5's for rigid shapes, so a rigid rectangle takes either.
    private static string? Applying(Blueprint plan, Footprint facility, ThesisCuts forRectangles, ThesisCuts forRigid) =>
        facility.Piece.Shape.IsRectangle && plan.Cuts.HasFlag(forRectangles) ? forRectangles.ToString().ToLowerInvariant()
        : facility.Formation is null && plan.Cuts.HasFlag(forRigid) ? forRigid.ToString().ToLowerInvariant()
        : null;

    // Grows each clique from a pair that no earlier one has, preferring the points that bring the most new pairs.
    private static IEnumerable<List<int>> Cliques(bool[][] conflicts)
    {
        int count = conflicts.Length;
        bool[][] fresh = Array.ConvertAll(conflicts, row => (bool[])row.Clone());
        for (int turn = 0; turn < CliquesPerPoint * count; turn++)
        {
            int seed = turn % count;
            if (Array.IndexOf(fresh[seed], true) < 0)
                continue;
            List<int> clique = [], candidates = [.. Enumerable.Range(0, count)];
            int[] gain = new int[count];
            for (int next = seed; next >= 0;)
            {
                int member = next;
                clique.Add(member);
                candidates.RemoveAll(i => !conflicts[member][i]);
                next = -1;
                foreach (int i in candidates)
                {
                    gain[i] += fresh[member][i] ? 1 : 0;
                    next = next < 0 || gain[i] > gain[next] ? i : next;
                }
            }

            foreach (int i in clique)
                clique.ForEach(h => fresh[i][h] = false);
            yield return clique;
        }
    }
}
