using System.Runtime.CompilerServices;

namespace PureCover.Geometry;

/// <summary>Points as vectors.</summary>
internal static class Vectors
{
    extension(Point a)
    {
        public double Length => Math.Sqrt(a.Dot(a));

        public bool IsFinite => double.IsFinite(a.X) && double.IsFinite(a.Y) && double.IsFinite(a.Z);

        public double LargestCoordinate => Lanes.Max(Math.Abs(a.X), Lanes.Max(Math.Abs(a.Y), Math.Abs(a.Z)));

        public int LongestAxis => a.X >= a.Y && a.X >= a.Z ? 0 : a.Y >= a.Z ? 1 : 2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator +(Point p, Point q) => new(p.X + q.X, p.Y + q.Y, p.Z + q.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator -(Point p, Point q) => new(p.X - q.X, p.Y - q.Y, p.Z - q.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator -(Point p) => new(-p.X, -p.Y, -p.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator *(double factor, Point p) => new(factor * p.X, factor * p.Y, factor * p.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator /(Point p, double divisor) => new(p.X / divisor, p.Y / divisor, p.Z / divisor);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(int axis) => axis == 0 ? a.X : axis == 1 ? a.Y : a.Z;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point With(int axis, double value) =>
            new(axis == 0 ? value : a.X, axis == 1 ? value : a.Y, axis == 2 ? value : a.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Dot(Point b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

        public Point Cross(Point b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

        /// <summary>The product on each axis.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point Times(Point b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

        public Point Unit() => a / a.Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point Abs() => new(Math.Abs(a.X), Math.Abs(a.Y), Math.Abs(a.Z));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point Min(Point b) => new(Lanes.Min(a.X, b.X), Lanes.Min(a.Y, b.Y), Lanes.Min(a.Z, b.Z));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point Max(Point b) => new(Lanes.Max(a.X, b.X), Lanes.Max(a.Y, b.Y), Lanes.Max(a.Z, b.Z));

        /// <summary>Turned anticlockwise about the origin, in the plane.</summary>
        public Point Turned(double cos, double sin) => new(cos * a.X - sin * a.Y, sin * a.X + cos * a.Y, a.Z);
    }
}
