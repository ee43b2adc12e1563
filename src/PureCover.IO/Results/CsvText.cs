using System.Buffers;
using PureCover.IO.Points;

namespace PureCover.IO;

/// <summary>Puts text into CSV so that it stays text.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Quoted if need be, and behind an apostrophe if a spreadsheet would run it as a formula.</summary>
    public static string Field(string text)
    {
        if (text is ['\t' or '\r', ..]
            || (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', _, ..] && !NumberColumn.IsNumber(text)))
            text = $"'{text}";
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
