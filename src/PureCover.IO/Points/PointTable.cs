using System.Globalization;
using PureCover.IO.Points;

namespace PureCover.IO;

/// <summary>Points as they were read from a file, with their ids. Immutable, and safe to share between threads.</summary>
public sealed class PointTable
{
    private readonly ChunkedList<int> _rowNumbers;
    private readonly PackedTexts? _ids;

    internal PointTable(PointSet points, TableSource source, ChunkedList<int> rowNumbers, PackedTexts? ids, string[] periods,
        int skippedRows, List<string> warnings)
    {
        (Points, Source, _rowNumbers, _ids) = (points, source, rowNumbers, ids);
        (Periods, SkippedRows, Warnings) = (periods.AsReadOnly(), skippedRows, warnings.AsReadOnly());
    }

    /// <summary>The points, in the file's order.</summary>
    public PointSet Points { get; }

    /// <summary>The periods in order, as the file writes them; empty if periods were not read.</summary>
    public IReadOnlyList<string> Periods { get; }

    /// <summary>How many bad rows were left out under <see cref="PointFileOptions.SkipInvalid"/>.</summary>
    public int SkippedRows { get; }

    /// <summary>What the file's owner should know about how it was read.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal TableSource Source { get; }

    /// <summary>The id of the point at an index: its id column, or else its row's number from 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No point has that index.</exception>
    public string IdOf(int index) =>
        _rowNumbers[index] is var row && _ids is null ? row.ToString(CultureInfo.InvariantCulture) : _ids[index];

    /// <summary>The characters of all ids together, or for row numbers no fewer.</summary>
    internal long IdCharacters => _ids?.Characters ?? 8L * Points.Count;

    /// <summary>Which of the rows that are not blank a point came from, counted from 1.</summary>
    internal int RowOf(int index) => _rowNumbers[index];
}
