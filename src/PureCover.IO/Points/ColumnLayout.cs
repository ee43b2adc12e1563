using System.Globalization;
using System.Text;

namespace PureCover.IO.Points;

/// <summary>Where a table's header is, and which of its columns holds what. An absent column is -1.</summary>
internal sealed record ColumnLayout(IReadOnlyList<string> Names, int RowsAbove, bool HasHeader)
{
    private const int RowsSearched = 60;
    private static readonly string[] Longitudes = ["lon", "lng", "long", "longitude"], Latitudes = ["lat", "latitude"];

    public int X { get; private init; }

    public int Y { get; private init; }

    public int Z { get; private init; }

    public int Weight { get; private init; }

    public int Id { get; private init; }

    public int Period { get; private init; }

    /// <summary>How many rows with text stand above the table.</summary>
    public int TitleRows { get; private init; }

    /// <summary>How many fields a row may fill.</summary>
    public int Width => Names.Count;

    public bool NamesSayGeographic => IsAmong(X, Longitudes) || IsAmong(Y, Latitudes);

    public bool NamesSaySwapped => IsAmong(X, Latitudes) && IsAmong(Y, Longitudes);

    /// <summary>The first rows of a table, among which its header must be.</summary>
    public static List<string[]> FirstRows(RowReader rows)
    {
        var first = new List<string[]>();
        while (first.Count < RowsSearched && rows.Read())
            first.Add(rows.Fields());
        return first;
    }

    /// <summary>The first row that names both coordinates, or -1.</summary>
    public static int NamingRow(List<string[]> first, PointFileOptions options) => first.FindIndex(row =>
        row.Any(name => Matches(name, options.X, "x", Longitudes)) && row.Any(name => Matches(name, options.Y, "y", Latitudes)));

    public static ColumnLayout Find(InputFile file, RowReader rows, PointFileOptions options)
    {
        if (rows.Header is { } header)
            return new ColumnLayout(header, 0, true).Resolve(file, options, rows.HasGeometry);
        List<string[]> first = FirstRows(rows);
        if (first.All(row => Filled(row) == 0))
            throw file.Error("the file is empty; it needs a header such as x,y,weight and a row for each point.");
        int top = NamingRow(first, options);
        bool hasHeader = top >= 0;
        if (!hasHeader)
        {
            // Titles and notes are narrower than the table, whose first row is its header unless it holds numbers.
            int width = first.Select(Filled).Where(count => count > 0).GroupBy(count => count)
                .MaxBy(g => (g.Count(), g.Key))!.Key;
            top = first.FindIndex(row => Filled(row) >= width || row.Count(NumberColumn.IsNumber) >= 2);
            hasHeader = first[top].Count(NumberColumn.IsNumber) < 2;
        }

        string[] names = hasHeader ? first[top] : [.. first[top].Select((_, column) => $"{column + 1}")];
        if (!hasHeader && options is { X: null, Y: null })
        {
            options = Filled(first[top]) == 2 && first[top] is [not "", not "", ..]
                ? options with { X = "1", Y = "2" }
                : throw file.Error($"there is no header, so give the columns' numbers, from 1, with {options.Setting("x")}, "
                    + $"{options.Setting("y")} and, if there are weights, {options.Setting("weight")}.");
        }

        var layout = new ColumnLayout(names, top, hasHeader) { TitleRows = first.Take(top).Count(row => Filled(row) > 0) };
        return layout.Resolve(file, options, false);
    }

    public string Describe(int column) => HasHeader && Names[column].Length > 0 ? Spelling.Quote(Names[column]) : $"{column + 1}";

    private static int Filled(string[] row) => row.Count(field => field.Length > 0);

    private static string Key(string name) => name.Trim('\uFEFF', '\u200B', '#', ' ').ToLowerInvariant();

    // "Latitude (deg)" and "x [m]" are known by their first word.
    private static string Stem(string name) => Key(name).Split('(', '[')[0].TrimEnd();

    private static bool Matches(string name, string? given, string usual, string[] others) =>
        given is null
            ? Stem(name) == usual || others.Contains(Stem(name))
            : Key(name) == Key(given) && !NumberColumn.IsNumber(name);

    private bool IsAmong(int column, string[] known) => known.Contains(Stem(Names[column]));

    private ColumnLayout Resolve(InputFile file, PointFileOptions options, bool hasGeometry)
    {
        int firstNamed = hasGeometry ? 3 : 0;
        string[] choices = [.. Names.Skip(firstNamed).Where(name => name.Length > 0)];
        int x = Coordinate("x", options.X, 0, options.Y is { } given && Latitudes.Contains(Stem(given)) ? [] : ["x"], Longitudes);
        bool hasLatitude = IsAmong(x, Longitudes) && Names.Any(n => Latitudes.Contains(Stem(n)));
        int y = Coordinate("y", options.Y, 1, hasLatitude ? [] : ["y"], Latitudes);
        if (x == y)
            throw file.Error($"x and y are both column {Describe(x)}.");
        return this with
        {
            X = x,
            Y = y,
            Z = options.ReadZ ? Coordinate("z", options.Z, 2, ["z"]) : -1,
            Weight = Column("weight", options.Weight, ["weight"], ["cost"]),
            Id = Column("id", options.Id, ["id"]),
            Period = options.ReadPeriods ? Required("period", Column("period", options.Period, ["period"])) : -1,
        };

        int Coordinate(string role, string? given, int axis, params string[][] usual) =>
            hasGeometry && given is null ? axis : Required(role, Column(role, given, usual));

        int Required(string role, int column)
        {
            string more = role switch { "x" => " or longitude", "y" => " or latitude", "z" => ", which a solid needs", _ => "" };
            return column >= 0 ? column : throw file.Error($"no column is named {role}{more}; "
                + $"name one with {options.Setting(role)}. The columns are {Spelling.List(choices)}.");
        }

        int Column(string role, string? given, params string[][] usual)
        {
            if (given is null)
                return usual.Select(known => Only(role, name => known.Contains(Stem(name))))
                    .FirstOrDefault(found => found >= 0, -1);
            if (Only(role, name => name == given) is >= 0 and int exact)
                return exact;
            if (Only(role, name => Composed(Key(name)) == Composed(Key(given))) is >= 0 and int similar)
                return similar;
            if (int.TryParse(given, CultureInfo.InvariantCulture, out int number) && number >= 1
                && firstNamed + number <= Names.Count)
                return firstNamed + number - 1;
            throw file.Error($"there is no column {Spelling.Quote(given)} for {role}."
                + (choices.Length == 0 ? " The file has only coordinates." : Spelling.SuggestOrList(given, choices))
                + (HasHeader ? "" : " The file has no header, so its columns go by number."));
        }

        int Only(string role, Func<string, bool> wanted)
        {
            int[] found = [.. Enumerable.Range(firstNamed, Names.Count - firstNamed).Where(column => wanted(Names[column]))];
            return found.Length <= 1 ? found.FirstOrDefault(-1) : throw file.Error(
                $"columns {found[0] - firstNamed + 1} ({Describe(found[0])}) and {found[1] - firstNamed + 1} "
                    + $"({Describe(found[1])}) "
                + $"could each be {role}; give its number with {options.Setting(role)}.");
        }
    }

    private static string Composed(string name) => Spelling.Printable(name).Normalize(NormalizationForm.FormC);
}
