using System.IO.Compression;

namespace PureCover.IO;

/// <summary>
/// Unpacks gzip up to a limit, and refuses a file that was cut short, which GZipStream alone takes for a whole one.
/// </summary>
internal sealed class UnpackingStream(Stream packed, string name, long limit, uint statedLength) : Stream
{
    private readonly GZipStream _unpacked = new(packed, CompressionMode.Decompress);
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = _unpacked.Read(buffer);
        }
        catch (InvalidDataException fault)
        {
            throw Damaged(fault);
        }

        _position += count;
        if (_position > limit)
            throw InputFile.TooLarge(name, limit);
        if (count == 0 && !buffer.IsEmpty && _position != statedLength && !EndsWithWholeMember())
            throw Damaged(null);
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _unpacked.Dispose();
        base.Dispose(disposing);
    }

    // Joined gzip files state only the last member's length, so find a member of that length.
    private bool EndsWithWholeMember()
    {
        if (statedLength > _position)
            return false;
        var recent = 0;
        for (packed.Position = 1; packed.ReadByte() is >= 0 and int next;)
        {
            recent = (recent << 8 | next) & 0xFFFFFF;
            if (recent == 0x1F8B08 && UnpackedLength(packed.Position - 3) == statedLength)
                return true;
        }

        return false;
    }

    private long UnpackedLength(long start)
    {
        packed.Position = start;
        try
        {
            using var member = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
            Span<byte> scratch = stackalloc byte[4096];
            long length = 0;
            while (length <= statedLength && member.Read(scratch) is > 0 and int count)
                length += count;
            return length;
        }
        catch (InvalidDataException)
        {
            return -1;
        }
        finally
        {
            packed.Position = start + 3;
        }
    }

    private InputException Damaged(Exception? cause) =>
        new($"{name}: the gzip data is damaged or cut short; copy the file again.", cause);
}
