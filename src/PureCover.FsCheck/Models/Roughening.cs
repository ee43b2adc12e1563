namespace PureCover.FsCheck.Models;

/// <summary>Makes a model's numbers harder. Shifts are whole and units are powers of two, so that ties stay exact.</summary>
internal static class Roughening
{
    public static ModelCase Apply(ModelCase drawn, ModelFeatures features, Random random)
    {
        bool Has(ModelFeatures feature) => features.HasFlag(feature) && random.Next(2) == 0;
        ModelParts model = drawn.Parts;
        model = Has(ModelFeatures.FarValues) ? Shifted(model, random) : model;
        model = Has(ModelFeatures.NearTies) ? Nudged(model, random) : model;
        return new ModelCase(Has(ModelFeatures.ExtremeScales) ? Rescaled(model, random) : model);
    }

    private static ModelParts Shifted(ModelParts model, Random random)
    {
        int farthest = random.Pick(100, 10_000, 1_000_000);
        double[] shifts = [.. model.Columns.Select(_ => random.Next(2) * random.Next(-farthest, farthest))];
        Row Moved(Row row) => row.Entries.Sum(entry => entry.Value * shifts[entry.Column]) is var shift
            ? row with { Lower = row.Lower + shift, Upper = row.Upper + shift }
            : row;
        return model with
        {
            Columns = [.. model.Columns.Select((x, j) => x with { Lower = x.Lower + shifts[j], Upper = x.Upper + shifts[j] })],
            Rows = Array.ConvertAll(model.Rows, Moved),
        };
    }

    // Both ends of a range move together, so that they never cross.
    private static ModelParts Nudged(ModelParts model, Random random)
    {
        double hair = Math.Pow(10, -random.Next(6, 13));
        double Nudge() => hair * random.Next(2) * random.Next(-3, 4);
        return model with
        {
            Columns = [.. model.Columns.Select(x =>
                !x.IsInteger && Nudge() is var by ? x with { Lower = x.Lower + by, Upper = x.Upper + by } : x)],
            Rows = [.. model.Rows.Select(row =>
                Nudge() is var by ? row with { Lower = row.Lower + by, Upper = row.Upper + by } : row)],
        };
    }

    private static ModelParts Rescaled(ModelParts model, Random random)
    {
        double Unit(int most) => Math.ScaleB(1, random.Next(-most, most + 1));
        double[] units = [.. model.Columns.Select(x => x.IsInteger ? 1 : Unit(10))];
        double costUnit = Unit(40);
        Row Scaled(Row row, double factor) => new(factor * row.Lower, factor * row.Upper,
            [.. row.Entries.Select(entry => entry with { Value = factor * entry.Value * units[entry.Column] })]);
        return new ModelParts(model.Sense, costUnit * model.Constant,
            [.. model.Columns.Select((x, j) =>
                new Column(x.Lower / units[j], x.Upper / units[j], costUnit * x.Cost * units[j], x.IsInteger))],
            [.. model.Rows.Select(row => Scaled(row, Unit(10)))]);
    }
}
