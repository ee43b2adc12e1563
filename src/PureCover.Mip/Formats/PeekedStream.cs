namespace PureCover.Mip.Formats;

/// <summary>Looks at the first two bytes of a stream that may not seek, and then reads it from its start.</summary>
internal sealed class PeekedStream : Stream
{
    private readonly Stream _inner;
    private readonly Queue<byte> _head = new();

    public PeekedStream(Stream inner)
    {
        _inner = inner;
        while (_head.Count < 2 && inner.ReadByte() is >= 0 and var next)
            _head.Enqueue((byte)next);
        IsGzip = _head.SequenceEqual<byte>([0x1f, 0x8b]);
    }

    public bool IsGzip { get; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_head.Count == 0 || count == 0)
            return _inner.Read(buffer, offset, count);
        buffer[offset] = _head.Dequeue();
        return 1;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
