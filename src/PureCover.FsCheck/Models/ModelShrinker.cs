namespace PureCover.FsCheck.Models;

/// <summary>Each step takes something away, so shrinking ends.</summary>
internal static class ModelShrinker
{
    // Beyond any value that a generated model's variable can take.
    private const double FarBound = 1e10;

    public static IEnumerable<ModelParts> Simpler(ModelParts model)
    {
        foreach (int[] kept in Lists.Thinnings(model.Rows.Length))
            yield return model with { Rows = model.Rows.At(kept) };
        foreach (int[] kept in Lists.Thinnings(model.Columns.Length).Where(kept => kept.Length > 0))
        {
            yield return Keeping(model, kept, NearestZero);
            yield return Keeping(model, kept, column => double.IsFinite(column.Upper) ? column.Upper : NearestZero(column));
        }

        foreach ((int i, Row row) in model.Rows.Index())
        {
            foreach (int[] kept in Lists.Thinnings(row.Entries.Length))
                yield return model with { Rows = model.Rows.With(i, row with { Entries = row.Entries.At(kept) }) };
        }

        foreach ((int j, Column column) in model.Columns.Index().Where(column => column.Item.Cost != 0))
            yield return model with { Columns = model.Columns.With(j, column with { Cost = 0 }) };
        if (model.Constant != 0)
            yield return model with { Constant = 0 };
    }

    /// <summary>A row that goes may have been all that held a variable, so each infinite bound becomes a far one.</summary>
    public static IEnumerable<ModelCase> StayingBounded(ModelCase drawn) =>
        Simpler(drawn.Parts).Select(model => new ModelCase(model with
        {
            Columns = [.. model.Columns.Select(x =>
                x with { Lower = Math.Max(x.Lower, -FarBound), Upper = Math.Min(x.Upper, FarBound) })],
        }));

    private static double NearestZero(Column column) => Math.Max(column.Lower, Math.Min(0, column.Upper));

    // The other columns are fixed at a value, which moves into the sides.
    private static ModelParts Keeping(ModelParts model, int[] kept, Func<Column, double> valueOf)
    {
        int Image(Entry entry) => Array.BinarySearch(kept, entry.Column);
        Row Shortened(Row row)
        {
            double settled =
                row.Entries.Where(entry => Image(entry) < 0).Sum(entry => entry.Value * valueOf(model.Columns[entry.Column]));
            return new Row(row.Lower - settled, row.Upper - settled,
                [.. row.Entries.Select(entry => entry with { Column = Image(entry) }).Where(entry => entry.Column >= 0)]);
        }

        return model with { Columns = model.Columns.At(kept), Rows = Array.ConvertAll(model.Rows, Shortened) };
    }
}
