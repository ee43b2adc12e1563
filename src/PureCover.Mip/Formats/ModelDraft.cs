namespace PureCover.Mip.Formats;

/// <summary>A model as a file holds it: named, and open to change, since a file gives a row's parts in several places.</summary>
internal sealed partial class ModelDraft
{
    public string Name { get; set; } = "";

    public bool Maximize { get; set; }

    public double Constant { get; set; }

    public List<DraftColumn> Columns { get; } = [];

    public List<DraftRow> Rows { get; } = [];

    public DraftColumn AddColumn(string name)
    {
        var column = new DraftColumn(Columns.Count) { Name = name };
        Columns.Add(column);
        return column;
    }

    /// <summary>Turns maximising into minimising the negated objective, and back.</summary>
    public void Negate()
    {
        Maximize = !Maximize;
        Constant = 0 - Constant;
        foreach (DraftColumn column in Columns)
            column.Cost = 0 - column.Cost;
    }
}

internal sealed class DraftColumn(int index)
{
    public int Index { get; } = index;

    public required string Name { get; set; }

    public double Lower { get; set; }

    public double Upper { get; set; } = double.PositiveInfinity;

    public double Cost { get; set; }

    public bool IsInteger { get; set; }
}

internal sealed class DraftRow
{
    public required string Name { get; set; }

    public double Lower { get; set; } = double.NegativeInfinity;

    public double Upper { get; set; } = double.PositiveInfinity;

    public List<(int Column, double Value)> Terms { get; init; } = [];
}
