using System.CommandLine;
using System.Text.Json;
using PureCover.IO;
using PureCover.IO.Problems;

namespace PureCover.Cli.Options;

/// <summary>The options that state a problem. They are turned into the keys of a problem file, and read as one.</summary>
internal sealed class ProblemFlags
{
    private readonly Argument<string> _file =
        new("FILE") { Description = "The points: CSV, TSV, .xlsx, GeoJSON or .shp, gzipped or not; - for standard input." };
    private readonly Option<string[]> _shapes =
        Flags.Texts("--shape", "KIND:KEY=VALUE,...", "A facility to place, as shown below. May be repeated.");
    private readonly Option<string> _region = Flags.Text("--region", "BOX|FILE",
        "Stay inside xmin,ymin,xmax,ymax, a polygon x/y/x/y/..., or a GeoJSON file's polygons.");
    private readonly Option<string[]> _exclude =
        Flags.Texts("--exclude", "BOX|FILE", "Keep clear of this, given as a region is. May be repeated.");
    private readonly Option<bool> _noOverlap = Flags.Switch("--no-overlap", "Keep facilities apart. To avoid, they always are.");
    private readonly Option<string> _costs =
        Flags.Text("--relocation-costs", "C1,C2,...", "Plan over periods, with this cost of moving at the start of each.");
    private readonly Option<string> _periods = Flags.Text("--periods", "P1,P2,...", "All the periods, if some have no points.");
    private readonly Option<string> _coordinates =
        Flags.Text("--coordinates", "planar|geographic", "Default: geographic if the columns or the format say so.");
    private readonly Option<string>[] _pointKeys =
    [
        Flags.Text("--x", "COLUMN", "By name or number. Default: x, lon, lng, long or longitude."),
        Flags.Text("--y", "COLUMN", "Default: y, lat or latitude."),
        Flags.Text("--z", "COLUMN", "For a solid. Default: z."),
        Flags.Text("--weight", "COLUMN", "Default: weight or cost; without one, each point counts 1."),
        Flags.Text("--id", "COLUMN", "Default: id; without one, the row's number."),
        Flags.Text("--period", "COLUMN", "With --relocation-costs. Default: period."),
        Flags.Text("--separator", "CHARACTER", "Between fields: a character, tab or space. Default: detected."),
        Flags.Text("--decimal", ".|,", "The decimal mark. Default: detected."),
        Flags.Text("--encoding", "NAME", "Such as windows-1250. Default: detected."),
        Flags.Text("--sheet", "NAME", "The sheet of a workbook."),
    ];

    public void AddTo(Command command)
    {
        command.Arguments.Add(_file);
        foreach (Option option in (Option[])[_shapes, _region, _exclude, _noOverlap, .. _pointKeys, _coordinates, _costs,
            _periods])
            command.Options.Add(option);
    }

    public ProblemFile Read(ParseResult parsed, Goal goal, bool skipInvalid, Terminal terminal)
    {
        if (parsed.GetValue(_shapes) is not [_, ..] shapes)
            throw new InputException("--shape is missing; give one, such as --shape circle:radius=25km.");
        if (parsed.Has(_pointKeys.Single(option => option.Name == "--period")) && !parsed.Has(_costs))
            throw new InputException("--period needs --relocation-costs, with one cost for each period.");
        using JsonDocument keys = JsonDocument.Parse(JsonLine.Of(json =>
        {
            json.WriteString("goal", Names.Of(goal));
            json.WriteStartObject("points");
            json.WriteString("file", parsed.GetValue(_file));
            foreach (Option<string> option in _pointKeys.Where(parsed.Has))
                json.WriteString(option.Name[2..], parsed.GetValue(option));
            json.WriteEndObject();
            json.WriteList("facilities", shapes, shape => FlagSyntax.WriteShape(json, shape));
            FlagSyntax.WriteRegion(json, parsed.GetValue(_region), parsed.GetValue(_exclude) ?? []);
            json.WriteString("coordinates", parsed.GetValue(_coordinates));
            if (parsed.GetValue(_noOverlap))
                json.WriteBoolean("overlap", false);
            if (parsed.GetValue(_costs) is { } costs)
                json.WriteList("relocationCosts", costs.Split(','), cost => json.WriteStringValue(cost));
            if (parsed.GetValue(_periods) is { } periods)
                json.WriteList("periods", periods.Split(','), period => json.WriteStringValue(period.Trim()));
        }));
        var root = new Setting(keys.RootElement, parsed.GetValue(_file)!) { Describe = FlagSyntax.OptionOf };
        var defaults = new PointFileOptions { Source = OptionSource.CommandLine, SkipInvalid = skipInvalid };
        return ProblemReader.Read(root, new ProblemSource(terminal.Open), defaults);
    }
}
