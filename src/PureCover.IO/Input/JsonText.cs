using System.Text.Json;

namespace PureCover.IO;

/// <summary>Parses JSON as people write it, with comments and trailing commas, and words its faults for them.</summary>
internal static class JsonText
{
    public static JsonDocumentOptions DocumentOptions => new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.JsonDepth,
    };

    public static JsonDocument Parse(InputFile file, Action<string> warn, long limit = Limits.DocumentBytes)
    {
        ReadOnlyMemory<byte> bytes = TextEncoding.ReadAsUtf8(file, (int)Math.Min(limit, Limits.StreamedBytes), null, warn);
        try
        {
            return JsonDocument.Parse(bytes, DocumentOptions);
        }
        catch (JsonException fault)
        {
            throw Error(file, bytes.Span, fault);
        }
    }

    public static InputException Error(InputFile file, ReadOnlySpan<byte> bytes, JsonException fault)
    {
        if (bytes.Trim(" \t\r\n"u8).IsEmpty)
            return file.Error("the file is empty.", fault);
        string cause = fault.Message.Split(" LineNumber:")[0];
        cause = bytes.TrimStart(" \t\r\n"u8).StartsWith("```"u8) ? "Remove the ``` lines around the JSON."
            : cause.Contains("maximum configured depth", StringComparison.Ordinal)
                ? $"It nests deeper than the limit, {Limits.JsonDepth}."
            : cause.StartsWith("Expected depth", StringComparison.Ordinal) ? "It ends before all its brackets are closed."
            : Spelling.Printable(cause.Length > 200 ? cause[..60] + "..." + cause[^100..] : cause);
        return file.Error($"line {fault.LineNumber + 1}, column {fault.BytePositionInLine + 1}: "
            + $"this is not valid JSON. {cause}", fault);
    }

    /// <summary>A string's text; one with half a surrogate pair is given as it was written.</summary>
    public static string Text(this JsonElement element)
    {
        try
        {
            return element.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return element.GetRawText().Trim('"');
        }
    }

    public static string Key(this JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException)
        {
            return "\uFFFD";
        }
    }

    /// <summary>An object's member; undefined if there is none, or no object.</summary>
    public static JsonElement Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement value) ? value : default;

    public static string? MemberText(this JsonElement element, string name) =>
        element.Member(name) is { ValueKind: JsonValueKind.String } value ? value.Text() : null;
}
