namespace PureCover.Mip.Formats;

/// <summary>
/// The two ways to split a line of an MPS file: at blanks, or at the fixed columns, where a name may hold blanks.
/// </summary>
internal static class MpsFields
{
    private static readonly char[] Blanks = [' ', '\t', '\f', '\v'];
    private static readonly (int Start, int End)[] Columns = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)];

    public static string[] Free(string line) => line.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The fields that are not blank, or null if text lies between fields. Columns past 72 hold card numbers.</summary>
    /// <param name="line">A data line. A $ at the start of field 3 or 5 begins a comment.</param>
    /// <param name="ditto">What a blank field 2 stands for, if anything.</param>
    public static string[]? Fixed(string line, string? ditto)
    {
        foreach (int start in (int[])[Columns[2].Start, Columns[4].Start])
            line = start < line.Length && line[start] == '$' ? line.Remove(start) : line;
        var fields = new List<string>(Columns.Length);
        int position = 0;
        foreach ((int start, int end) in Columns)
        {
            if (Slice(line, position, start).Length > 0)
                return null;
            string field = Slice(line, start, end);
            if (field.Length > 0)
                fields.Add(field);
            else if (start == Columns[1].Start && ditto is not null)
                fields.Add(ditto);
            position = end;
        }
        return Slice(line, position, 72).Length > 0 ? null : [.. fields];
    }

    private static string Slice(string line, int start, int end) =>
        start >= line.Length ? "" : line.Substring(start, Math.Min(end, line.Length) - start).Trim(' ');
}
