namespace PureCover.Geometry;

/// <summary>How a shape stands, in working coordinates.</summary>
/// <param name="Position">Its centroid.</param>
/// <param name="Width">A flexible rectangle's width; its height follows from the area. Other shapes ignore it.</param>
/// <param name="Angle">Radians anticlockwise.</param>
internal readonly record struct Pose(Point Position, double Width = 0, double Angle = 0);
