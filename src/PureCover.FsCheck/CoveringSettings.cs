namespace PureCover.FsCheck;

/// <summary>What a generated covering problem may have. A feature that is allowed turns up in some of the cases.</summary>
[Flags]
public enum CoveringFeatures
{
    /// <summary>
    /// Points that are scattered, or on a grid with shapes to match, so that points lie on edges and shapes fit exactly.
    /// </summary>
    None = 0,

    /// <summary>
    /// Points and walls from 1e-6 to 1e-12 of a step off the grid. Two right answers may then differ, as a near-tie within the
    /// tolerance may go either way.
    /// </summary>
    NearTies = 1,

    /// <summary>Points up to 1e6 steps from the origin; with <see cref="NearTies"/>, up to 1e10.</summary>
    FarCoordinates = 2,

    /// <summary>Lengths in units from 1e-40 to 1e40.</summary>
    ExtremeScales = 4,

    /// <summary>Weights in units from 1e-200 to 1e200, and weights up to 1e15 apart in one problem.</summary>
    ExtremeWeights = 8,

    /// <summary>Polygons and rigid rectangles that turn, unless several may not overlap.</summary>
    Rotation = 16,

    /// <summary>Polygonal regions and excluded zones, in the plane, unless several facilities may not overlap.</summary>
    PolygonRegions = 32,

    /// <summary>One more facility, which already stands, unless there are periods, or polygons or solids to keep apart.</summary>
    FixedFacilities = 64,

    /// <summary>Up to four periods with relocation costs, for one facility.</summary>
    Periods = 128,

    /// <summary>Longitudes and latitudes, with steps from a metre to ten kilometres, across the antimeridian too.</summary>
    Geographic = 256,
}

/// <summary>Which covering problems to generate. Immutable.</summary>
public sealed record CoveringSettings
{
    /// <summary>The most points; 20 by default. A problem has at least half as many until it is shrunk.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative.</exception>
    public int MaxPoints { get; init => field = AtLeast(0, value); } = 20;

    /// <summary>The goal; null for either.</summary>
    public Goal? Goal { get; init; }

    /// <summary>The families to draw shapes from; by default all but solids. Solids are not mixed with the others.</summary>
    /// <exception cref="ArgumentException">The list is null or empty.</exception>
    public IReadOnlyList<ShapeKind> Shapes
    {
        get;
        init => field = value is { Count: > 0 } ? [.. value] : throw new ArgumentException("Name a shape.", nameof(value));
    } = [ShapeKind.Rectangle, ShapeKind.FlexibleRectangle, ShapeKind.Circle, ShapeKind.Polygon];

    /// <summary>The least number of facilities to place, copies counted; 1 by default. Shrinking may go below it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not positive.</exception>
    public int MinFacilities { get; init => field = AtLeast(1, value); } = 1;

    /// <summary>
    /// The greatest number; 1 by default. Circles and solids are left out of several that may not overlap, and if no other shape
    /// is allowed there is one facility.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not positive.</exception>
    public int MaxFacilities { get; init => field = AtLeast(1, value); } = 1;

    /// <summary>Whether facilities that cover may overlap; null for either. To avoid, they never may.</summary>
    public bool? Overlap { get; init; }

    /// <summary>What else the problems may have.</summary>
    public CoveringFeatures Features { get; init; }

    private static int AtLeast(int least, int value)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least);
        return value;
    }
}
