using FsCheck;
using FsCheck.Fluent;
using PureCover.FsCheck;

namespace PureCover.Mip.Tests;

/// <summary>
/// Small MIPs whose binaries switch limits through an M of 1e6 to 1e13. The limits tie with bounds and with each other, until
/// adding M rounds their last digits away.
/// </summary>
internal static class CarelessModels
{
    public static Arbitrary<ModelCase> All { get; } =
        Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(seed => new ModelCase(Build(new Random(seed)))), drawn => drawn.Shrink());

    private static Model Build(Random random)
    {
        var model = new Model();
        double[] levels = [.. Enumerable.Range(0, 4).Select(_ => 10 * random.NextDouble() - 5).Append(0).Order()];
        double m = Math.Pow(10, 6 + 7 * random.NextDouble());
        m = random.Next(3) == 0 ? m : Math.Round(m);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        double Cost() => random.Next(2) * random.Next(-5, 6);

        Variable[] places = [.. Enumerable.Range(0, random.Next(1, 4))
            .Select(_ => model.AddVariable(Any(levels[..2]), Any(levels[2..]), random.Next(2) * Cost(), false))];
        Variable[] switches = [.. Enumerable.Range(0, random.Next(2, 6)).Select(_ => model.AddVariable(0, 1, Cost(), true))];
        foreach (Variable on in switches.Concat(switches.Where(_ => random.Next(3) == 0)))
        {
            LinearExpression form = Any(places) + Any(0, 0, 1, -1) * Any(places);
            double level = Any(levels) + Any(0, 0, 1e-5, -1e-5, 1e-3, -1e-3);
            model.Add(Any(1, -1) * (form - level) <= m * Any(1 - on, 1 - on, 1 * on));
        }

        for (int rows = random.Next(3); rows > 0; rows--)
        {
            Variable[] some = [.. switches.Where(_ => random.Next(3) > 0)];
            LinearExpression count = LinearExpression.Sum(some.Select(on => 1 * on));
            model.Add(Any(count >= 1, count <= 1, count >= some.Length * model.AddVariable(0, 1, -3, true)));
        }
        return model;
    }
}
