using System.Text;
using System.Text.Json;

namespace PureCover.IO;

/// <summary>How to read a file of points. A column is given by its name, in any letter case, or its number from 1.</summary>
/// <remarks>Immutable.</remarks>
public sealed record PointFileOptions
{
    /// <summary>The column of x or longitude; by default one named x, lon, lng, long or longitude.</summary>
    public string? X { get; init; }

    /// <summary>The column of y or latitude; by default one named y, lat or latitude.</summary>
    public string? Y { get; init; }

    /// <summary>The column of z; by default one named z. Naming it implies <see cref="ReadZ"/>.</summary>
    public string? Z { get; init; }

    /// <summary>The column of weights; by default one named weight or cost, or else 1 for each point.</summary>
    public string? Weight { get; init; }

    /// <summary>The column of ids; by default one named id, or else each row's number from 1.</summary>
    public string? Id { get; init; }

    /// <summary>The column of periods; by default one named period. Naming it implies <see cref="ReadPeriods"/>.</summary>
    public string? Period { get; init; }

    /// <summary>Whether the points need a third coordinate.</summary>
    public bool ReadZ { get => field || Z is not null; init; }

    /// <summary>Whether the points need a period each.</summary>
    public bool ReadPeriods { get => field || Period is not null || Periods is not null; init; }

    /// <summary>
    /// All the periods in order, as numbers or ISO dates, empty ones included; null for those that the points have.
    /// Listing them implies <see cref="ReadPeriods"/>.
    /// </summary>
    public IReadOnlyList<string>? Periods { get; init => field = value?.ToArray().AsReadOnly(); }

    /// <summary>Whether x and y are longitude and latitude; null to go by the column names or the format.</summary>
    public bool? Geographic { get; init; }

    /// <summary>Whether a bad row is skipped and counted. By default it is an error.</summary>
    public bool SkipInvalid { get; init; }

    /// <summary>The character between the fields of a text table; null to detect it.</summary>
    public char? Separator { get; init; }

    /// <summary>The decimal mark, a point or a comma; null to detect it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is another character.</exception>
    public char? DecimalMark
    {
        get;
        init => field = value is null or '.' or ',' ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>The encoding of text that has no byte-order mark; null for UTF-8 or, failing that, windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The sheet of a workbook; null for the first that holds points.</summary>
    public string? Sheet { get; init; }

    /// <summary>Where these were set, so that a message offers a mend in the same terms.</summary>
    internal OptionSource Source { get; init; }

    /// <summary>Whether the points were typed into a problem file, where a key that is left out has its default.</summary>
    internal bool AreListed { get; init; }

    /// <summary>What the user calls the setting that has this key in a problem file.</summary>
    internal string Setting(string key) => Source switch
    {
        OptionSource.Code => $"{nameof(PointFileOptions)}.{char.ToUpperInvariant(key[0])}{key[1..]}"
            + (key == "decimal" ? "Mark" : ""),
        OptionSource.ProblemFile when !AreListed || key != "skipInvalid" => $"\"{key}\" under \"points\"",
        _ => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(key)}",
    };

    internal string SettingOfCoordinates(string value) => Source switch
    {
        OptionSource.Code => $"set {Setting("geographic")} to {(value == "geographic" ? "true" : "false")}",
        OptionSource.ProblemFile => $"set \"coordinates\" to \"{value}\"",
        _ => $"give --coordinates {value}",
    };
}

internal enum OptionSource { Code, ProblemFile, CommandLine }
