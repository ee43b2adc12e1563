namespace PureCover.IO.Points;

/// <summary>
/// Settles numbers such as 1,234 by the rest of their column, then by the other columns, then by the separator.
/// </summary>
internal static class DecimalMarks
{
    private const int Weight = 3;

    /// <summary>The marks of x, y, z and weight with which to read the file again; null if the first reading stands.</summary>
    public static char?[]? Corrected(TableSource source, PointFileOptions options, NumberColumn[] columns, List<string> warnings)
    {
        char?[] marks = [.. columns.Select(column => column.Mark)];
        bool misread = false;
        for (int k = 0; k < columns.Length; k++)
        {
            if (columns[k].Doubtful is not [var first, ..] doubtful)
                continue;
            string column = $"column {source.Layout.Describe(source.NumberColumns[k])}";
            char mark = columns[k].Mark ?? Infer(source, columns, k) ?? throw source.File.Error(
                $"{first.Place}, {column}: the mark in {Spelling.Quote(first.Text)} could be decimal or part the thousands; "
                + $"give the decimal mark, '.' or ',', with {options.Setting("decimal")}.");
            marks[k] = mark;
            foreach ((_, string text, string place) in doubtful.Where(number => number.Mark != mark))
            {
                misread = true;
                warnings.Add($"{source.File.Name}: {place}, {column}: {Spelling.Quote(text)} and its like were read as "
                    + $"thousands, since the decimal mark elsewhere is '{mark}'.");
            }
        }

        return misread ? marks : null;
    }

    private static char? Infer(TableSource source, NumberColumn[] columns, int k)
    {
        NumberColumn column = columns[k];
        char written = column.Doubtful[0].Mark;
        bool oneMark = column.Doubtful.Count == 1;

        // Three decimals on every coordinate are common; coordinates that all lie between 1,000 and 999,999 and are grouped are
        // not.
        if (k != Weight && oneMark && !column.HasWholeNumbers && (written == '.' || source.IsGeographic))
            return columns.Take(Weight).All(other => other.Mark is null || other.Mark == written) || source.IsGeographic
                ? written
                : null;
        char?[] shown = [.. columns.Select(other => other.Mark).Where(mark => mark is not null).Distinct()];
        if (shown.Length == 0 && source.IsGeographic && k == Weight)
            shown = [.. columns.Take(Weight).SelectMany(other => other.Doubtful).Select(number => (char?)number.Mark).Distinct()];
        if (shown.Length > 0)
            return shown.Length == 1 && (shown[0] == written || column.HasWholeNumbers || !oneMark || written == ',')
                ? shown[0]
                : null;
        return oneMark && written == (source.SuggestsDecimalComma ? ',' : '.') ? written : null;
    }
}
