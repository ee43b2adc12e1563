using System.Text.Json;

namespace PureCover.IO.Points;

/// <summary>The rows of GeoJSON (a position, then the properties) or of a list of plain objects.</summary>
internal sealed class JsonRows : RowReader
{
    private const byte RecordSeparator = 0x1E; // begins each text of a GeoJSON sequence, RFC 8142

    private readonly JsonIndex _index;
    private readonly JsonElement[] _fields;
    private readonly int _firstKey, _featureId;
    private JsonDocument? _record;
    private string? _fault;
    private int _number;

    private JsonRows(JsonIndex index)
    {
        _index = index;
        _firstKey = index.IsGeoJson ? 3 : 0;
        bool ownId = index.HasFeatureIds && !index.Keys.Keys.Contains("id", StringComparer.OrdinalIgnoreCase);
        string[] axes = !index.IsGeoJson ? [] : IsGeographic == true ? ["longitude", "latitude", "z"] : ["x", "y", "z"];
        Header = [.. axes, .. index.Keys.Keys, .. ownId ? ["id"] : Array.Empty<string>()];
        _featureId = ownId ? Header.Count - 1 : -1;
        _fields = new JsonElement[Header.Count];
    }

    public override IReadOnlyList<string> Header { get; }

    public override bool HasGeometry => _index.IsGeoJson;

    public override bool? IsGeographic => _index.IsGeoJson ? Projections.NamesDegrees(_index.CoordinateSystem) : null;

    public override string? CoordinateWarning => IsGeographic != false ? null
        : Projections.WarningFor(_index.CoordinateSystem!, TryGetNumber(1, out double y) ? y : 0)
            ?? $"the coordinate system is {Spelling.Quote(_index.CoordinateSystem)}, which was taken as planar, "
            + "with sizes in its units.";

    public override int FieldCount => _fields.Length;

    public override string Place => _index.IsGeoJson
        ? $"feature {_number} (line {1 + _index.Bytes.Span[.._index.Records[_number - 1].Start].Count((byte)'\n')})"
        : $"point {_number}";

    public override string? Fault => _fault;

    public override ReadOnlySpan<char> this[int column] => _fields[column].ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => "",
        JsonValueKind.String => _fields[column].Text().AsSpan().Trim(),
        _ => _fields[column].GetRawText(),
    };

    public static Func<RowReader> Opener(InputFile file, ReadOnlyMemory<byte> bytes)
    {
        if (bytes.Span is [RecordSeparator, ..])
        {
            byte[] plain = bytes.ToArray();
            plain.AsSpan().Replace(RecordSeparator, (byte)' ');
            bytes = plain;
        }

        JsonIndex index = new JsonIndex(file, bytes).Build();
        if (!index.IsGeoJson && index.Keys.ContainsKey("facilities"))
            throw file.Error("this is a problem file, not a file of points; run purecover solve on it.");
        if (index.Records.Count == 0 && !index.IsGeoJson)
        {
            foreach (string key in (string[])["x", "y", "z", "period"]) // an empty list lacks no column
                index.Keys.Add(key, index.Keys.Count);
        }

        return () => new JsonRows(index);
    }

    public override bool Read()
    {
        if (_number == _index.Records.Count)
            return false;
        _record?.Dispose();
        _record = JsonDocument.Parse(_index.Bytes[_index.Records[_number++]], JsonText.DocumentOptions);
        JsonElement root = _record.RootElement;
        Array.Clear(_fields);
        _fault = root.ValueKind != JsonValueKind.Object ? "it is not an object" : _index.IsGeoJson ? ReadPosition(root) : null;
        if (_featureId >= 0)
            _fields[_featureId] = root.Member("id");
        if ((_index.IsGeoJson ? root.Member("properties") : root) is { ValueKind: JsonValueKind.Object } fields)
        {
            foreach (JsonProperty field in fields.EnumerateObject())
            {
                ref JsonElement slot = ref _fields[_firstKey + _index.Keys[field.Key()]];
                if (slot.ValueKind != JsonValueKind.Undefined && !JsonElement.DeepEquals(slot, field.Value))
                    _fault ??= $"the key {Spelling.Quote(field.Key())} is given twice";
                slot = field.Value;
            }
        }

        return true;
    }

    public override bool TryGetNumber(int column, out double value)
    {
        value = 0;
        return _fields[column].ValueKind == JsonValueKind.Number && _fields[column].TryGetDouble(out value);
    }

    public override void Dispose()
    {
        _record?.Dispose();
        base.Dispose();
    }

    private string? ReadPosition(JsonElement feature)
    {
        JsonElement geometry = feature.Member("geometry") is { ValueKind: not JsonValueKind.Undefined } own ? own : feature;
        JsonElement position = geometry.Member("coordinates");
        string? type = geometry.MemberText("type")?.Trim();
        if (type is null || (position.ValueKind != JsonValueKind.Array && type is not ("GeometryCollection" or "Topology")))
            return "it has no geometry with a type and coordinates";
        if (type == "MultiPoint" && position.GetArrayLength() == 1 && position[0].ValueKind == JsonValueKind.Array)
            position = position[0];
        else if (!type.Equals("Point", StringComparison.OrdinalIgnoreCase))
            return $"its geometry is {Spelling.Quote(type)}, not a single point";
        for (int axis = 0; axis < Math.Min(3, position.GetArrayLength()); axis++)
            _fields[axis] = position[axis];
        return null;
    }
}
