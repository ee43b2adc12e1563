using System.Buffers.Binary;
using System.IO.Compression;

namespace PureCover.IO;

/// <summary>A file, or bytes that stand for one, that can be read more than once. Gzip is known by its content.</summary>
internal sealed class InputFile
{
    private readonly ArraySegment<byte>? _bytes;

    private InputFile(string name, string? path, ArraySegment<byte>? bytes) => (Name, Path, _bytes) = (name, path, bytes);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>Where it is on disk, if it is.</summary>
    public string? Path { get; }

    public static InputFile At(string path)
    {
        using FileStream stream = OpenOnDisk(path);
        return new InputFile(path, path, stream.CanSeek ? null : (ArraySegment<byte>?)Hold(stream, path, Limits.HeldBytes));
    }

    public static InputFile From(Stream stream, string name) => new(name, null, Hold(stream, name, Limits.HeldBytes));

    public static InputFile From(byte[] bytes, string name) => new(name, null, new ArraySegment<byte>(bytes));

    public static FileStream OpenOnDisk(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: there is no such file.{SimilarFile(path)}", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path)
                ? "this is a folder; name a file in it."
                : $"it cannot be opened: {fault.Message}";
            throw new InputException(path.Length == 0 ? "A file's name is empty." : $"{path}: {cause}", fault);
        }
    }

    /// <summary>The unpacked bytes, from the start.</summary>
    public Stream Open(long limit = Limits.StreamedBytes)
    {
        Stream raw = _bytes is { } bytes ? new MemoryStream(bytes.Array!, 0, bytes.Count, false) : OpenOnDisk(Path!);
        Span<byte> ends = stackalloc byte[4];
        bool packed = raw.ReadAtLeast(ends, 4, false) == 4 && ends[0] == 0x1F && ends[1] == 0x8B;
        long length = raw.Length;
        if (packed)
        {
            raw.Seek(-4, SeekOrigin.End);
            raw.ReadExactly(ends);
            length = BinaryPrimitives.ReadUInt32LittleEndian(ends);
        }

        raw.Position = 0;
        if (packed)
            return new UnpackingStream(raw, Name, limit, (uint)length);
        if (length <= limit)
            return raw;
        raw.Dispose();
        throw TooLarge(Name, limit);
    }

    /// <summary>Up to <paramref name="count"/> unpacked bytes from the start.</summary>
    public byte[] Head(int count)
    {
        using Stream stream = Open();
        byte[] head = new byte[count];
        return head[..stream.ReadAtLeast(head, count, false)];
    }

    public ArraySegment<byte> ReadAll(int limit)
    {
        using Stream stream = Open(limit);
        return Hold(stream, Name, limit);
    }

    public MemoryStream OpenSeekable()
    {
        ArraySegment<byte> bytes = ReadAll(Limits.HeldBytes);
        return new MemoryStream(bytes.Array!, 0, bytes.Count, false);
    }

    public InputException Error(string cause, Exception? fault = null) => new($"{Name}: {cause}", fault);

    public static InputException TooLarge(string name, long limit) =>
        new($"{name}: it holds more than {limit >> 20} MB, which is the limit for this kind of input.");

    public static ArraySegment<byte> Hold(Stream stream, string name, int limit)
    {
        byte[] bytes = new byte[stream.CanSeek ? Math.Clamp(stream.Length, 1, limit) : 1 << 16];
        int count = 0;
        while (true)
        {
            count += stream.ReadAtLeast(bytes.AsSpan(count), bytes.Length - count, false);
            int next = count < bytes.Length ? -1 : stream.ReadByte();
            if (next < 0)
                return new ArraySegment<byte>(bytes, 0, count);
            if (count >= limit)
                throw TooLarge(name, limit);
            Array.Resize(ref bytes, (int)Math.Min(4L * count, limit));
            bytes[count++] = (byte)next;
        }
    }

    private static string SimilarFile(string path)
    {
        string folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path)) ?? ".";
        if (!Directory.Exists(folder))
            return "";
        IEnumerable<string> names = Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(2000);
        return Spelling.Suggest(System.IO.Path.GetFileName(path), names.Select(name => System.IO.Path.GetFileName(name)));
    }
}
