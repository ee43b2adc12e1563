using System.Text;

namespace PureCover.IO.Points;

/// <summary>Tells a file's format from its content, and gives a way to open its rows as often as needed.</summary>
internal static class TableFormat
{
    public static T Read<T>(InputFile file, PointFileOptions options, List<string> warnings, Func<Func<RowReader>, T> read)
    {
        if (Path.GetExtension(file.Name).ToUpperInvariant() is ".SHX" or ".DBF" or ".PRJ" or ".CPG")
            throw file.Error("this is not a file of points, but a part of a shapefile; name the .shp.");
        if (Mip.ModelFile.FormatOf(file.Name) is not null)
            throw file.Error("this is a model, not a file of points; run purecover solve on it.");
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
            || start.StartsWith('<'))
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

        return DelimitedText.Read(file, options, warnings, read, known ?? TextEncoding.StrictUtf8, true);
    }
}
