using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace PureCover.IO.Points;

/// <summary>Gathers the parts of a shapefile, from beside the .shp or from a zip file, and checks that they are whole.</summary>
internal static class Shapefile
{
    public static Func<RowReader> Opener(InputFile file, PointFileOptions options, List<string> warnings) =>
        Opener(file, extension => Companions(file.Path, extension).Select(InputFile.At).FirstOrDefault(), options, warnings);

    /// <summary>The opener of the one shapefile in a zip file; null if it holds none.</summary>
    public static Func<RowReader>? ZippedOpener(InputFile file, PointFileOptions options, List<string> warnings)
    {
        using ZipArchive archive = OpenArchive(file);
        string[] layers = [.. archive.Entries.Select(entry => entry.FullName).Where(name =>
            name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase) && !name.StartsWith("__MACOSX", StringComparison.Ordinal))];
        if (layers.Length > 1)
            throw file.Error($"it holds several shapefiles, {Spelling.List(layers)}; unzip it and name one.");
        return layers.Length == 0 ? null : Opener(Part(".shp")!, Part, options, warnings);

        InputFile? Part(string extension) => Unzipping(file, () =>
        {
            string name = Path.ChangeExtension(layers[0], extension);
            using Stream? stream =
                archive.Entries.FirstOrDefault(entry => entry.FullName.Equals(name, StringComparison.OrdinalIgnoreCase))?.Open();
            return stream is null ? null : InputFile.From(stream, file.Name);
        });
    }

    /// <summary>The files beside a .shp that have its name and this extension.</summary>
    public static IEnumerable<string> Companions(string? path, string extension)
    {
        if (path is null)
            return [];
        string stem = Path.ChangeExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path, null);
        return new[] { stem + extension, stem + extension.ToUpperInvariant(), stem + extension + ".gz" }.Where(File.Exists);
    }

    private static Func<RowReader> Opener(InputFile file, Func<string, InputFile?> part, PointFileOptions options,
        List<string> warnings)
    {
        // The header states the length in 16-bit words.
        ArraySegment<byte> shapes = file.ReadAll(Limits.HeldBytes);
        if (shapes.Count < 100 || 2L * BinaryPrimitives.ReadUInt32BigEndian(shapes[24..]) > shapes.Count)
            throw file.Error("the .shp is damaged or cut short; export the layer again.");

        string? prj = Text(part(".prj")), cpg = Text(part(".cpg"));
        if (prj is not null && options is { X: null, Y: null, Geographic: not false } && Projections.IsGeographic(prj)
            && Projections.OtherAngleOf(prj) is { } unit)
        {
            throw file.Error($"its angles are in {Spelling.Quote(unit)}, which is not supported; export it in degrees.");
        }

        Encoding? encoding = options.Encoding ?? (cpg is null ? null : DbaseTable.OfCodePage(cpg));
        DbaseTable? attributes = part(".dbf") is { } table
            ? new DbaseTable(table, encoding, () => warnings.Add(TextEncoding.NotUtf8Warning(file.Name, options)))
            : null;
        if (attributes is null)
            warnings.Add($"{file.Name}: there is no .dbf, so the points have no weights and no ids.");
        return () => new ShapefileRows(file, new MemoryStream(shapes.Array!, 0, shapes.Count, false), attributes, prj);
    }

    private static string? Text(InputFile? file) =>
        file is not null && Encoding.UTF8.GetString(file.Head(1 << 16)).TrimStart('\uFEFF').Trim() is [_, ..] text ? text : null;

    // The zip reader unpacks no more than the file says it holds, so this limit guards a workbook too.
    private static ZipArchive OpenArchive(InputFile file) => Unzipping(file, () =>
    {
        var archive = new ZipArchive(file.OpenSeekable());
        return archive.Entries.Sum(entry => (double)entry.Length) <= Limits.HeldBytes
            ? archive
            : throw InputFile.TooLarge(file.Name, Limits.HeldBytes);
    });

    private static T Unzipping<T>(InputFile file, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InvalidDataException fault)
        {
            throw file.Error("the file is damaged or cut short; save it again.", fault);
        }
    }
}
