using System.Text.Json;
using PureCover.IO.Maps;
using PureCover.Mip;

namespace PureCover.IO;

/// <summary>A problem with its result, or with the results of its top placements, ready to be written.</summary>
/// <remarks>Immutable, and safe to share between threads. No argument but a table may be null.</remarks>
public sealed class Answer
{
    /// <summary>The answer that <see cref="CoveringProblem.Solve"/> gave.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="result">Its result.</param>
    /// <param name="table">The table of its points, for their ids; without one they are numbered from 1.</param>
    /// <exception cref="ArgumentException">The table or the result is of another problem.</exception>
    public Answer(CoveringProblem problem, CoveringResult result, PointTable? table = null)
        : this(problem, [result ?? throw new ArgumentNullException(nameof(result))], table) => IsTop = false;

    /// <summary>The answer that <see cref="CoveringProblem.SolveTop"/> gave.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="turns">The result of each turn.</param>
    /// <param name="table">The table of its points, for their ids; without one they are numbered from 1.</param>
    /// <exception cref="ArgumentException">There is no turn, or the table or a result is of another problem.</exception>
    public Answer(CoveringProblem problem, IReadOnlyList<CoveringResult> turns, PointTable? table = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(turns);
        ArgumentOutOfRangeException.ThrowIfZero(turns.Count, nameof(turns));
        if (table is not null && table.Points != problem.Points)
            throw new ArgumentException("The table does not hold this problem's points.", nameof(table));
        (Problem, Turns, Table, IsTop) = (problem, [.. turns], table, true);
        Placements = [.. turns.SelectMany(turn => turn.Placements)];
        if (Placements.Any(placement => placement.FacilityIndex >= problem.Facilities.Count
            || placement.Covered.Any(point => point >= problem.Points.Count)))
        {
            throw new ArgumentException("The result is not one of this problem.", nameof(problem));
        }
    }

    internal static string[] MapExtensions => [".svg", ".html", ".geojson"];

    internal CoveringProblem Problem { get; }

    internal IReadOnlyList<CoveringResult> Turns { get; }

    internal PointTable? Table { get; }

    internal bool IsTop { get; }

    internal IReadOnlyList<Placement> Placements { get; }

    internal bool HasSolution => Turns[0].HasSolution;

    /// <summary>Several turns prove nothing about their total.</summary>
    internal SolveStatus Status => Turns.Count > 1 ? SolveStatus.Feasible : Turns[0].Status;

    internal StopReason StoppedBy => Turns.Select(turn => turn.StoppedBy).LastOrDefault(reason => reason != StopReason.None);

    internal double Objective => Turns.Sum(turn => turn.Objective);

    internal double Seconds => Turns.Sum(turn => turn.Elapsed.TotalSeconds);

    /// <summary>The result as one line of JSON.</summary>
    public string ToJson() => ResultJson.Of(this, []);

    /// <summary>A few lines for people: where, how much, whether it is proven, and what was read.</summary>
    public string ToSummary() => Summary.Of(this);

    /// <summary>Draws the map to a file, whose name gives the kind. An existing file is replaced only by a whole one.</summary>
    /// <param name="path">A path that ends in .svg, .html or .geojson.</param>
    /// <exception cref="ArgumentException">The path names no kind of map.</exception>
    /// <exception cref="NotSupportedException">The path ends in .geojson, and the shapes are solids.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void WriteMap(string path)
    {
        var file = OutputFile.Required(path, MapExtensions);
        file.Write(file.Extension switch { ".svg" => WriteSvg, ".html" => WriteHtml, _ => WriteGeoJson });
    }

    /// <summary>Draws the map as SVG, to a stream that is left open.</summary>
    public void WriteSvg(Stream stream) => OutputFile.WriteText(stream, text => SvgMap.Write(Scene.Of(this), text));

    /// <summary>Draws the map as one HTML page with pan, zoom and tooltips, to a stream that is left open.</summary>
    public void WriteHtml(Stream stream) => OutputFile.WriteText(stream, text => HtmlMap.Write(this, text));

    /// <summary>
    /// Writes the placements, the region and up to 20,000 covered points as GeoJSON, to a stream that is left open.
    /// </summary>
    /// <exception cref="NotSupportedException">The shapes are solids.</exception>
    public void WriteGeoJson(Stream stream)
    {
        if (Problem.Points.Coordinates == CoordinateSystem.Spatial)
            throw new NotSupportedException("GeoJSON has no solids.");
        using var json = new Utf8JsonWriter(stream);
        new GeoJsonMap(this, json).Write();
    }

    /// <summary>
    /// Writes the covered rows, with their own columns and their facility, as CSV to a stream that is left open.
    /// </summary>
    /// <exception cref="InvalidOperationException">This answer was given no table.</exception>
    /// <exception cref="InputException">The points' file can no longer be read.</exception>
    public void WriteCoveredRows(Stream stream)
    {
        PointTable table = Table
            ?? throw new InvalidOperationException("Covered rows come from a table, and this answer has none.");

        // Excel reads UTF-8 only after the mark.
        OutputFile.WriteText(stream, text => CoveredRows.Write(this, table, text), byteOrderMark: true);
    }

    internal string IdOf(int point) =>
        Table?.IdOf(point) ?? (point + 1).ToString(System.Globalization.CultureInfo.InvariantCulture);

    internal string PeriodName(int period) =>
        Table?.Periods.Count >= period ? Spelling.Printable(Table.Periods[period - 1]) : Figures.Amount(period);

    /// <summary>What a placement is called: its facility's name, with its number or its stay where there are several.</summary>
    internal string LabelOf(int index)
    {
        Placement placement = Placements[index];
        string name = Names.Of(Problem.Facilities[placement.FacilityIndex]);
        return placement.Periods is var (first, last)
            ? $"{name}, period{(first == last ? $" {PeriodName(first)}" : $"s {PeriodName(first)} to {PeriodName(last)}")}"
            : Placements.Count > 1 ? $"{index + 1}. {name}" : name;
    }

    /// <summary>For each point, the index of the placement that covers it, or -1.</summary>
    internal int[] Owners() => Scene.OwnersOf(Problem.Points.Count, Placements.Select(placement => placement.Covered));
}
