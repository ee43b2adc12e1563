using PureCover.Geometry;

namespace PureCover.Problems;

/// <summary>Checks that the parts of a problem fit together.</summary>
internal static class ProblemRules
{
    public static void Check(CoveringProblem problem)
    {
        if (problem.Goal is not (Goal.Cover or Goal.Avoid))
            throw new InvalidProblemException("The goal is cover or avoid.");
        if (problem.Goal == Goal.Avoid && problem.Overlap)
            throw new InvalidProblemException(
                "Facilities never overlap when the goal is avoid. Leave overlap out, or make it false.");
        if (problem.Facilities.Count == 0)
            throw new InvalidProblemException("There is no facility. Give at least one.");
        foreach (Facility facility in problem.Facilities)
            CheckFacility(facility, problem.Points.Coordinates);
        if (problem.Facilities.Sum(facility => (long)facility.Count) > CoveringProblem.MaxFacilities)
            throw InvalidProblemException.Of(
                $"A problem may have at most {CoveringProblem.MaxFacilities} facilities, copies counted.");
        CheckRegion(problem.Region, problem.Points.Coordinates);
        if (problem.RelocationCosts is { } costs)
            CheckPeriods(costs, problem.Points);
    }

    private static void CheckFacility(Facility facility, CoordinateSystem coordinates)
    {
        if (facility?.Shape is not { } shape)
            throw new InvalidProblemException("A facility has no shape.");
        if (shape.Kind == ShapeKind.Polyhedron != (coordinates == CoordinateSystem.Spatial))
        {
            throw new InvalidProblemException(shape.Kind == ShapeKind.Polyhedron
                ? "A solid needs points with x, y and z."
                : "Points in space need a solid facility: a tetrahedron or a polyhedron.");
        }

        if (facility.Count < 1)
            throw InvalidProblemException.Of($"A facility's count is {facility.Count}. It must be at least 1.");
        if (facility.Rotation is { } rotation)
        {
            if (!(rotation.From <= rotation.To && rotation.From >= -720 && rotation.To <= 720))
                throw InvalidProblemException.Of(
                    $"The rotation runs from {rotation.From} to {rotation.To}. Give the lesser angle first, and both between -720 and 720.");
            if (shape.Kind is ShapeKind.FlexibleRectangle or ShapeKind.Polyhedron)
                throw new InvalidProblemException(
                    "Rotation is for polygons and rigid rectangles: a solid or a rectangle of free aspect cannot turn.");
        }

        if (facility.Fixed is not { } place)
            return;
        if (!(place.LargestCoordinate <= PointSet.MaxCoordinate))
            throw new InvalidProblemException("A fixed facility's coordinates must be finite numbers.");
        if (coordinates == CoordinateSystem.Geographic && PointSet.FaultOnGlobe(place) is { } fault)
            throw InvalidProblemException.Of($"A fixed facility has {fault}.");
        if (facility.Count > 1 || shape.Kind == ShapeKind.FlexibleRectangle || facility.Rotation?.From < facility.Rotation?.To)
            throw new InvalidProblemException(
                "A fixed facility already stands, so it has a count of 1, one aspect and one angle.");
    }

    private static void CheckRegion(Region region, CoordinateSystem coordinates)
    {
        if (region.AllVertices.Any() && region.IsSolid != (coordinates == CoordinateSystem.Spatial))
        {
            throw new InvalidProblemException(region.IsSolid
                ? "The region is a box in space, but the points have no z."
                : "A solid's region is a box with x, y and z.");
        }

        bool isGeographic = coordinates == CoordinateSystem.Geographic;
        if (isGeographic
            && region.AllVertices.Select(PointSet.FaultOnGlobe).FirstOrDefault(fault => fault is not null) is { } fault)
            throw InvalidProblemException.Of($"The region has {fault}.");
        if (region is { Min: { } min, Max: { } max } && new Box(isGeographic ? min with { X = max.X } : min, max).IsEmpty)
            throw new InvalidProblemException("The region's min exceeds its max. Give the least corner first.");
    }

    private static void CheckPeriods(IReadOnlyList<double> costs, PointSet points)
    {
        if (costs.Count == 0 || costs.Count > CoveringProblem.MaxPeriods)
            throw InvalidProblemException.Of(
                $"Give one relocation cost for each period, and from 1 to {CoveringProblem.MaxPeriods} periods.");
        if (!costs.All(cost => cost is >= 0 and <= 1e300))
            throw new InvalidProblemException("Relocation costs are finite and not negative.");
        if (points.PeriodArray.Length != points.Count)
            throw new InvalidProblemException("With relocation costs, each point needs a period.");
        if (points.Count > 0 && points.PeriodArray.Max() is var last && last > costs.Count)
            throw InvalidProblemException.Of(
                $"The points have {last} periods, but there are {costs.Count} relocation costs. Give one for each period.");
    }
}
