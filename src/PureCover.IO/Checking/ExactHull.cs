namespace PureCover.IO.Checking;

/// <summary>The triangles of a convex hull in space, by adding one point at a time. Exact signs leave no special case.</summary>
internal static class ExactHull
{
    /// <summary>Each triangle's corners run anticlockwise as seen from outside. The points must not lie in one plane.</summary>
    public static List<Triangle> Of(ExactVector[] points)
    {
        Triangle Face(int a, int b, int c) => new(a, b, c, (points[b] - points[a]).Cross(points[c] - points[a]));
        int Side(Triangle face, int point) => face.Normal.Dot(points[point] - points[face.A]).Sign;
        IEnumerable<int> all = Enumerable.Range(0, points.Length);
        int second = all.First(i => (points[i] - points[0]).LengthSquared.Sign > 0);
        int third = all.First(i => Face(0, second, i).Normal.LengthSquared.Sign > 0);
        List<Triangle> faces = [Face(0, second, third), Face(0, third, second)];
        foreach (int point in all.Prepend(all.First(i => Side(faces[0], i) != 0)))
        {
            ILookup<bool, Triangle> seen = faces.ToLookup(face => Side(face, point) > 0);
            HashSet<(int From, int To)> edges = [.. seen[true].SelectMany(face => face.Edges)];
            faces = [.. seen[false],
                .. edges.Where(edge => !edges.Contains((edge.To, edge.From))).Select(edge => Face(edge.From, edge.To, point))];
        }

        return faces;
    }

    internal sealed record Triangle(int A, int B, int C, ExactVector Normal)
    {
        public (int From, int To)[] Edges => [(A, B), (B, C), (C, A)];
    }
}
