using System.Text;

namespace PureCover.IO.Points;

/// <summary>Tells a file's format from its content, and gives a way to open its rows as often as needed.</summary>
internal static class TableFormat
{
    private const string Separators = ",;\t| ";

    /// <summary>
    /// The readings to try in turn: a later one is for text that proves not to be UTF-8, or to have stray quote marks.
    /// </summary>
    public static T Read<T>(InputFile file, PointFileOptions options, List<string> warnings, Func<Func<RowReader>, T> read)
    {
        byte[] head = file.Head(4096);
        if (head is [0, 0, 0x27, 0x0A, ..])
            return read(Shapefile.Opener(file, options, warnings));
        if (head is [(byte)'P', (byte)'K', 3, 4, ..])
            return read(Shapefile.ZippedOpener(file, options, warnings) ?? WorkbookRows.Opener(file, options, warnings));
        if (head is [0xD0, 0xCF, 0x11, 0xE0, ..])
            return read(WorkbookRows.Opener(file, options, warnings));

        Encoding? known = TextEncoding.Marked(head) ?? options.Encoding;
        string start = (known ?? Encoding.UTF8).GetString(head).TrimStart('\uFEFF', '\u001E').TrimStart();
        if (start.Count(c => c < '\t' || c is > '\r' and < '\u001A') > 4 + start.Length / 20
            && !start.Contains(',', StringComparison.Ordinal)
            || start.StartsWith("SQLite format", StringComparison.Ordinal) || start.StartsWith("PAR1", StringComparison.Ordinal)
            || start.StartsWith('<') || file.Name.EndsWith(".dbf", StringComparison.OrdinalIgnoreCase))
        {
            throw file.Error("this is not a file of points; save it as CSV, .xlsx, GeoJSON or a shapefile (and name the .shp).");
        }

        if (start.StartsWith('{') || (start.StartsWith('[') && start.AsSpan(1).TrimStart() is [] or ['{' or ']', ..])
            || file.Name.Contains(".geojson", StringComparison.OrdinalIgnoreCase)
            || start.StartsWith("```json", StringComparison.Ordinal)
            || (start.StartsWith('/') && file.Name.Contains(".json", StringComparison.OrdinalIgnoreCase)))
        {
            return read(JsonRows.Opener(file, TextEncoding.ReadAsUtf8(file, Limits.HeldBytes, options, warnings.Add)));
        }

        return ReadText(file, options, warnings, read, known ?? TextEncoding.StrictUtf8, true);
    }

    private static T ReadText<T>(InputFile file, PointFileOptions options, List<string> warnings, Func<Func<RowReader>, T> read,
        Encoding encoding, bool quoting)
    {
        try
        {
            char separator = options.Separator ?? DetectSeparator(file, options, encoding, quoting);
            return read(() => new DelimitedRows(file, encoding, separator, quoting));
        }
        catch (DecoderFallbackException) when (ReferenceEquals(encoding, TextEncoding.StrictUtf8))
        {
            warnings.Add(TextEncoding.NotUtf8Warning(file.Name, options));
            encoding = TextEncoding.Western;
        }
        catch (StrayQuoteException) when (quoting)
        {
            warnings.Add($"{file.Name}: a quote mark is not closed, so quote marks were read as plain text.");
            quoting = false;
        }

        return ReadText(file, options, warnings, read, encoding, quoting);
    }

    // The separator that shows the wanted header wins; failing that, the one that gives the most rows one width.
    private static char DetectSeparator(InputFile file, PointFileOptions options, Encoding encoding, bool quoting)
    {
        (char Separator, int Score) best = (',', 0);
        foreach (char separator in Separators)
        {
            if (FirstRows(file, encoding, separator, quoting) is not { } first)
                continue;
            if (ColumnLayout.NamingRow(first, options) >= 0 && (separator != ' ' || best.Score == 0))
                return separator;
            int score = first.Where(row => row.Length > 1).GroupBy(row => row.Length).Select(rows => rows.Count())
                .DefaultIfEmpty().Max();
            if (separator == ' ' ? best.Score == 0 && score > 0 : score > 0 && score >= best.Score) // 1,5;2,5 has decimal commas
                best = (separator, score);
        }

        return best.Separator;
    }

    private static List<string[]>? FirstRows(InputFile file, Encoding encoding, char separator, bool quoting)
    {
        try
        {
            using var rows = new DelimitedRows(file, encoding, separator, quoting);
            return ColumnLayout.FirstRows(rows);
        }
        catch (StrayQuoteException)
        {
            return FirstRows(file, encoding, separator, false);
        }
        catch (InputException) when (separator != Separators[0])
        {
            return null;
        }
    }
}
