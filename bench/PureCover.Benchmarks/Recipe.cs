namespace PureCover.Benchmarks;

/// <summary>
/// Random points in a square or cube of side 10, uniform or in clusters, with whole weights from 1 to the heaviest.
/// </summary>
internal sealed record Recipe(int N, uint Seed, int Dim = 2, int Heaviest = 1, int Periods = 0, int Clusters = 0)
{
    public static Region Square => Region.Box(0, 0, 10, 10);

    public PointSet Draw()
    {
        var random = new Twister(Seed);
        (double[] Centre, double Spread)[] towns = [.. Enumerable.Range(0, Clusters).Select(_ =>
            (Enumerable.Range(0, Dim).Select(_ => 1 + 8 * random.NextDouble()).ToArray(),
                0.02 + Math.Pow(random.NextDouble(), 3)))];
        int count = N * Math.Max(Periods, 1);
        double[][] at = [.. Enumerable.Range(0, Dim).Select(_ => new double[count])];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            (double[]? centre, double spread) = Clusters > 0
                ? towns[(int)(Math.Pow(random.NextDouble(), 2) * Clusters)]
                : default;
            for (int axis = 0; axis < Dim; axis++)
                at[axis][i] = Math.Round(centre is null
                    ? 10 * random.NextDouble()
                    : centre[axis] + spread * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5), 9);
            weights[i] = 1 + (int)(Heaviest * random.NextDouble());
        }

        int[] periods = Periods > 0 ? [.. Enumerable.Range(0, count).Select(i => 1 + i / N)] : [];
        return Dim == 3
            ? PointSet.Spatial(at[0], at[1], at[2], weights, periods)
            : PointSet.Planar(at[0], at[1], weights, periods);
    }
}
