using System.Text.Json;

namespace PureCover.IO.Points;

/// <summary>Where each record of a JSON file lies, and which keys they have, so that one record is parsed at a time.</summary>
/// <remarks>The records are a FeatureCollection's features, a list's items, or objects that simply follow each other.</remarks>
internal sealed class JsonIndex(InputFile file, ReadOnlyMemory<byte> bytes)
{
    public InputFile File => file;

    public ReadOnlyMemory<byte> Bytes => bytes;

    public List<Range> Records { get; } = [];

    /// <summary>The keys of the records, or of their properties if they are features, each with its place in order.</summary>
    public OrderedDictionary<string, int> Keys { get; } = [];

    public bool IsGeoJson { get; private set; }

    public bool HasFeatureIds { get; private set; }

    /// <summary>The name of the coordinate system, which GeoJSON could give before RFC 7946.</summary>
    public string? CoordinateSystem { get; private set; }

    public JsonIndex Build()
    {
        var reader = new Utf8JsonReader(bytes.Span, new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.JsonDepth,
        });
        try
        {
            if (!reader.Read())
                throw file.Error("the file is empty.");
            do
            {
                if (reader.TokenType == JsonTokenType.StartArray)
                    AddItems(ref reader);
                else if (!TryAddCollection(ref reader))
                    AddRecord(ref reader);
            }
            while (reader.Read());
        }
        catch (JsonException fault)
        {
            throw JsonText.Error(file, bytes.Span, fault);
        }

        return this;
    }

    private bool TryAddCollection(ref Utf8JsonReader outer)
    {
        Utf8JsonReader reader = outer;
        bool found = false;
        while (outer.TokenType == JsonTokenType.StartObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool features = reader.ValueTextEquals("features"u8), system = reader.ValueTextEquals("crs"u8);
            reader.Read();
            if (features && reader.TokenType == JsonTokenType.StartArray)
            {
                if (found)
                    throw file.Error("the key 'features' is given twice.");
                IsGeoJson = found = true;
                AddItems(ref reader);
            }
            else if (system)
            {
                using JsonDocument crs = JsonDocument.Parse(bytes[Extent(ref reader)], JsonText.DocumentOptions);
                CoordinateSystem = crs.RootElement.Member("properties").MemberText("name");
            }
            else
            {
                reader.Skip();
            }
        }

        if (found)
            outer = reader;
        return found;
    }

    private void AddItems(ref Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            AddRecord(ref reader);
    }

    private void AddRecord(ref Utf8JsonReader reader)
    {
        if (Records.Count == Limits.Points)
            throw file.Error($"it has more than {Limits.Points} points, which is the limit.");
        Records.Add(Extent(ref reader));
        using JsonDocument record = JsonDocument.Parse(bytes[Records[^1]], JsonText.DocumentOptions);
        JsonElement root = record.RootElement;
        IsGeoJson |= Records.Count == 1
            && (root.MemberText("type") is "Feature" or "GeometryCollection" or "Topology"
                || root.Member("coordinates").ValueKind == JsonValueKind.Array);
        HasFeatureIds |= IsGeoJson && root.Member("id").ValueKind != JsonValueKind.Undefined;
        if ((IsGeoJson ? root.Member("properties") : root) is not { ValueKind: JsonValueKind.Object } fields)
            return;
        foreach (JsonProperty field in fields.EnumerateObject())
        {
            if (Keys.TryAdd(field.Key(), Keys.Count) && Keys.Count > Limits.Columns)
                throw file.Error($"its records have more than {Limits.Columns} keys, which is the limit.");
        }
    }

    private Range Extent(ref Utf8JsonReader reader)
    {
        int start = (int)reader.TokenStartIndex;
        reader.Skip();
        return reader.BytesConsumed - start <= Limits.DocumentBytes
            ? start..(int)reader.BytesConsumed
            : throw InputFile.TooLarge($"{file.Name}, record {Records.Count + 1}", Limits.DocumentBytes);
    }
}
