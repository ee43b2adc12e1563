using System.Buffers;
using System.Text;
using System.Text.Json;

namespace PureCover.IO;

/// <summary>
/// Writes one JSON object on one line. It is ASCII with markup escaped, so it is safe on any console and in a page.
/// </summary>
internal static class JsonLine
{
    public static string Of(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>JSON has no infinity and no NaN, so those are null.</summary>
    public static void WriteFinite(this Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumber(name, value + 0.0);
        else
            json.WriteNull(name);
    }

    public static void WriteList<T>(this Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> writeItem)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartArray();
        foreach (T item in items)
            writeItem(item);
        json.WriteEndArray();
    }

    public static void WritePoint(this Utf8JsonWriter json, Point point, bool isSolid = false)
    {
        json.WriteStartArray();
        json.WriteNumberValue(point.X + 0.0);
        json.WriteNumberValue(point.Y + 0.0);
        if (isSolid)
            json.WriteNumberValue(point.Z + 0.0);
        json.WriteEndArray();
    }
}
