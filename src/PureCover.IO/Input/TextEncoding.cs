using System.Globalization;
using System.Text;

namespace PureCover.IO;

/// <summary>Tells how a file's text is encoded.</summary>
internal static class TextEncoding
{
    /// <summary>UTF-8 that throws on a byte that is not.</summary>
    public static Encoding StrictUtf8 { get; } = new UTF8Encoding(true, true);

    /// <summary>
    /// What text that is not Unicode most often is. Digits and separators are the same in every Windows code page.
    /// </summary>
    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding that a byte-order mark, or the zeros of UTF-16, show; otherwise null.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>The encoding with a name such as windows-1251, cp932 or 1250; null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(digits, CultureInfo.InvariantCulture, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name == "utf8" ? "utf-8" : name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static string NotUtf8Warning(string name, PointFileOptions? options) =>
        $"{name}: the text is not UTF-8, and was read as windows-1252. Numbers are unaffected; if names look wrong, "
            + (options is null ? "save it as UTF-8." : $"give {options.Setting("encoding")}.");

    /// <summary>A whole file as UTF-8, without its byte-order mark.</summary>
    public static ReadOnlyMemory<byte> ReadAsUtf8(InputFile file, int limit, PointFileOptions? options, Action<string> warn)
    {
        ReadOnlyMemory<byte> bytes = file.ReadAll(limit);
        Encoding? encoding = Marked(bytes.Span) ?? options?.Encoding;
        if (encoding is null or UTF8Encoding && !System.Text.Unicode.Utf8.IsValid(bytes.Span))
        {
            warn(NotUtf8Warning(file.Name, options));
            encoding = Western;
        }

        if (encoding is not (null or UTF8Encoding))
        {
            using Stream transcoded = Encoding.CreateTranscodingStream(file.Open(limit), encoding, Encoding.UTF8);
            bytes = InputFile.Hold(transcoded, file.Name, limit);
        }

        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[3..];
        return bytes;
    }
}
