using System.Text;

namespace PureCover.IO;

/// <summary>How to read a file of points. A column is given by its name, in any letter case, or its number from 1.</summary>
public sealed record PointFileOptions
{
    /// <summary>The column of x or longitude; by default one named x, lon, lng, long or longitude.</summary>
    public string? X { get; init; }

    /// <summary>The column of y or latitude; by default one named y, lat or latitude.</summary>
    public string? Y { get; init; }

    /// <summary>The column of z, which is read only with <see cref="ReadZ"/>; by default one named z.</summary>
    public string? Z { get; init; }

    /// <summary>The column of weights; by default one named weight or cost, or else 1 for each point.</summary>
    public string? Weight { get; init; }

    /// <summary>The column of ids; by default one named id, or else each row's number from 1.</summary>
    public string? Id { get; init; }

    /// <summary>The column of periods, which is read only with <see cref="ReadPeriods"/>; by default one named period.</summary>
    public string? Period { get; init; }

    /// <summary>Whether the points need a third coordinate.</summary>
    public bool ReadZ { get; init; }

    /// <summary>Whether the points need a period each.</summary>
    public bool ReadPeriods { get; init; }

    /// <summary>
    /// All the periods in order, as numbers or ISO dates, empty ones included; null for those that the points have.
    /// </summary>
    public IReadOnlyList<string>? Periods { get; init; }

    /// <summary>Whether x and y are longitude and latitude; null to go by the column names or the format.</summary>
    public bool? Geographic { get; init; }

    /// <summary>Whether a bad row is skipped and counted. By default it is an error.</summary>
    public bool SkipInvalid { get; init; }

    /// <summary>The character between the fields of a text table; null to detect it.</summary>
    public char? Separator { get; init; }

    /// <summary>The decimal mark, a point or a comma; null to detect it.</summary>
    public char? DecimalMark
    {
        get; init => field = value is null or '.' or ','
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>The encoding of text that has no byte-order mark; null for UTF-8 or, failing that, windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The sheet of a workbook; null for the first that holds points.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether messages should offer keys of a problem file, and not options of the command line.</summary>
    internal bool FromProblemFile { get; init; }

    /// <summary>Whether the points were typed into a problem file, where a key that is left out has its default.</summary>
    internal bool AreListed { get; init; }

    internal string Setting(string key) => FromProblemFile ? $"\"{key}\" under \"points\"" : $"--{key}";

    internal string SettingToSkip => FromProblemFile && !AreListed ? Setting("skipInvalid") : "--skip-invalid";

    internal string SettingOfCoordinates(string value) =>
        FromProblemFile ? $"set \"coordinates\" to \"{value}\"" : $"give --coordinates {value}";
}
