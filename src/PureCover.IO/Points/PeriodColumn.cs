using System.Globalization;

namespace PureCover.IO.Points;

/// <summary>Reads periods, which are all numbers or all ISO dates, as numbers that sort in their order.</summary>
internal sealed class PeriodColumn
{
    private static readonly string[] DateForms =
        ["yyyy-MM-dd", "yyyy-MM", "yyyy/MM/dd", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
            "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mmK"];

    private readonly NumberColumn _numbers = new(null);
    private readonly Dictionary<double, string> _labels = []; // each distinct period, as it was first written
    private bool? _dates;

    public static string Format(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    public static bool TryReadDate(ReadOnlySpan<char> text, out double value)
    {
        bool isDate = DateTimeOffset.TryParseExact(text, DateForms, CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal, out var date);
        value = date.ToUnixTimeMilliseconds();
        return isDate;
    }

    /// <summary>Reads a field; returns what is wrong with it, or null.</summary>
    public string? Read(RowReader rows, int column, out double value)
    {
        value = 0;
        bool isDate = rows[column] is [_, _, _, _, '-' or '/', ..] && TryReadDate(rows[column], out value);
        if (!isDate && _numbers.Read(rows, column, out value) is { } fault)
            return rows[column].IsEmpty
                ? fault
                : $"{Spelling.Quote(rows[column])} is not a period, which is a number or a date like 2024-01-31";
        if (isDate != (_dates ??= isDate))
            return $"{Spelling.Quote(rows[column])} mixes dates and numbers as periods";
        if (_labels.Count <= Limits.Periods && !_labels.ContainsKey(value))
            _labels.Add(value, rows[column].ToString());
        return null;
    }

    /// <summary>Each value's period, counted from 1, and the periods' labels in order.</summary>
    public (int[] Periods, string[] Labels) Number(double[] values, IReadOnlyList<string>? listed, InputFile file)
    {
        if (_labels.Count > Limits.Periods)
            throw file.Error($"it has more than {Limits.Periods} periods, which is the limit.");
        double[] order = listed is null ? [.. _labels.Keys.Order()] : [.. listed.Select(label => ValueOf(label, file))];
        var numbers = new Dictionary<double, int>();
        foreach (double value in order)
        {
            if (!numbers.TryAdd(value, numbers.Count + 1))
                throw file.Error($"the list of periods has {Spelling.Quote(listed![numbers.Count])} twice.");
        }

        foreach ((_, string label) in _labels.Where(period => !numbers.ContainsKey(period.Key)))
            throw file.Error($"a point has the period {Spelling.Quote(label)}, which the list of periods lacks.");
        return ([.. values.Select(value => numbers[value])], [.. listed ?? order.Select(value => _labels[value])]);
    }

    private static double ValueOf(string label, InputFile file) =>
        TryReadDate(label, out double value)
            || (double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value))
            ? value
            : throw file.Error($"the list of periods has {Spelling.Quote(label)}, "
                + "which is not a number or a date like 2024-01-31.");
}
