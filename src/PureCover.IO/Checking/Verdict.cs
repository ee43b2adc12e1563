namespace PureCover.IO;

/// <summary>What <see cref="ExactChecker"/> found, and how far its word goes. Immutable.</summary>
public sealed class Verdict
{
    private const int MostShown = 20;

    internal Verdict(double objective, IEnumerable<string> faults, IEnumerable<string> wasChecked,
        IEnumerable<string> wasNotChecked) =>
        (Objective, Faults, Checked, NotChecked) = (objective, [.. faults.Distinct()], [.. wasChecked], [.. wasNotChecked]);

    /// <summary>Whether there was something to check, and all of it holds.</summary>
    public bool Holds => Faults.Count == 0;

    /// <summary>The objective as it was re-measured; NaN if the result has no solution.</summary>
    public double Objective { get; }

    /// <summary>A sentence for each thing that is wrong.</summary>
    public IReadOnlyList<string> Faults { get; }

    /// <summary>What was checked.</summary>
    public IReadOnlyList<string> Checked { get; }

    /// <summary>What was not.</summary>
    public IReadOnlyList<string> NotChecked { get; }

    /// <summary>For each placement, stay by stay, the points that it was found to cover.</summary>
    internal IReadOnlyList<IReadOnlyList<int>> Covered { get; init; } = [];

    /// <summary>The verdict in a few lines, for people.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines());

    internal string ToJson() => JsonLine.Of(json =>
    {
        json.WriteBoolean("holds", Holds);
        json.WriteFinite("objective", Objective);
        json.WriteList("faults", Faults, text => json.WriteStringValue(text));
        json.WriteList("checked", Checked, text => json.WriteStringValue(text));
        json.WriteList("notChecked", NotChecked, text => json.WriteStringValue(text));
    });

    private IEnumerable<string> Lines()
    {
        yield return (Holds ? "The result holds."
            : Checked.Count == 0 ? "The result is not confirmed."
            : "The result does not hold.")
            + (double.IsFinite(Objective) ? $" Its objective measures {Figures.Amount(Objective)}." : "");
        foreach (string fault in Faults.Take(MostShown))
            yield return $"  {fault}";
        if (Faults.Count > MostShown)
            yield return $"  And {Faults.Count - MostShown} more, which --json lists.";
        if (Checked.Count > 0)
            yield return $"Checked in exact arithmetic, to the stated tolerance: {string.Join("; ", Checked)}.";
        if (NotChecked.Count > 0)
            yield return $"Not checked: {string.Join("; ", NotChecked)}.";
    }
}
