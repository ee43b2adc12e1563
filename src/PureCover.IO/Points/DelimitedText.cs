using System.Text;

namespace PureCover.IO.Points;

/// <summary>Finds how a text table is written: its separator, whether it is UTF-8, and whether quote marks quote.</summary>
internal static class DelimitedText
{
    private const string Separators = ",;\t| ";

    /// <summary>Reads the table, and reads it again if its text proves not to be UTF-8, or to have stray quote marks.</summary>
    public static T Read<T>(InputFile file, PointFileOptions options, List<string> warnings, Func<Func<RowReader>, T> read,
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

        return Read(file, options, warnings, read, encoding, quoting);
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
