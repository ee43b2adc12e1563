using PureCover.Mip;

namespace PureCover.IO;

/// <summary>The largest input that is read. Each is far above real use, and is met within 1 GB of memory.</summary>
internal static class Limits
{
    public const int Points = 10_000_000;
    public const int Columns = 16_384;
    public static int Periods => CoveringProblem.MaxPeriods;
    public const int LineLength = 1 << 20;
    public const int ListItems = 1_000_000;
    public const int JsonDepth = 64;

    /// <summary>The characters of all ids together.</summary>
    public const int IdCharacters = 100_000_000;

    /// <summary>Unpacked bytes of a file that is read as a stream: text tables.</summary>
    public const long StreamedBytes = 1L << 30;

    /// <summary>Unpacked bytes of what must be held whole: GeoJSON, workbooks, shapefiles and standard input.</summary>
    public const int HeldBytes = 256 << 20;

    /// <summary>Bytes of JSON that is parsed into one tree: a problem, an outline or a single feature.</summary>
    public const int DocumentBytes = 32 << 20;

    /// <summary>A sheet's rows times its columns, empty cells included.</summary>
    public const long SheetCells = 200_000_000;

    // JSON may spend six bytes on a character, and a number takes under 30.
    private const int Escaped = 6, Number = 30;

    /// <summary>Bytes of a result to check: a document, and all that the tool could write for the problem.</summary>
    public static long ResultBytes(CoveringProblem problem, PointTable? table) =>
        DocumentBytes + Escaped * (table?.IdCharacters ?? 0) + 12L * problem.Points.Count
        + (problem.RelocationCosts?.Count ?? 1)
        * problem.Facilities.Sum(facility => 3L * Number * facility.Count * (facility.Shape.Vertices.Count + 8));

    /// <summary>The same for a model, whose result may name each variable and each row twice.</summary>
    public static long ResultBytes(Model model) => DocumentBytes + 2 * model.Variables.Select(variable => variable.Name)
        .Concat(model.Constraints.Select(row => row.Name)).Sum(name => (long)Escaped * name.Length + Number);
}
