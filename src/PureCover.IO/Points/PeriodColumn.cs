using System.Globalization;

namespace PureCover.IO.Points;

/// <summary>Reads periods, which are all numbers or all ISO dates, as numbers that sort in their order.</summary>
internal sealed class PeriodColumn
{
    private static readonly string[] DateForms =
        ["yyyy-MM-dd", "yyyy-MM", "yyyy/MM/dd", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mmK"];

    private readonly NumberColumn _numbers = new(null);
    private bool? _dates;

    /// <summary>Each distinct period, as it was first written.</summary>
    public SortedDictionary<double, string> Labels { get; } = [];

    public static string Format(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    public static bool TryReadDate(ReadOnlySpan<char> text, out double value)
    {
        bool isDate = DateTimeOffset.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date);
        value = date.ToUnixTimeMilliseconds();
        return isDate;
    }

    /// <summary>Reads a field; returns what is wrong with it, or null.</summary>
    public string? Read(RowReader rows, int column, out double value)
    {
        value = 0;
        bool isDate = rows[column] is [_, _, _, _, '-' or '/', ..] && TryReadDate(rows[column], out value);
        if (!isDate && _numbers.Read(rows, column, out value) is { } fault)
            return rows[column].IsEmpty ? fault : $"{Spelling.Quote(rows[column])} is not a period, which is a number or a date like 2024-01-31";
        if (isDate != (_dates ??= isDate))
            return $"{Spelling.Quote(rows[column])} mixes dates and numbers as periods";
        if (!Labels.ContainsKey(value))
            Labels.Add(value, rows[column].ToString());
        return null;
    }
}
