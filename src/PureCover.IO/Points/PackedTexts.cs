using System.Runtime.InteropServices;

namespace PureCover.IO.Points;

/// <summary>Many short texts, joined in blocks, which spares the collector a million small strings.</summary>
internal sealed class PackedTexts
{
    private const int BlockSize = 1024;
    private readonly List<string> _blocks = [];
    private readonly List<char> _openBlock = [];
    private readonly ChunkedList<int> _ends = new(); // within each text's block

    public int Characters { get; private set; }

    public string this[int index]
    {
        get
        {
            ReadOnlySpan<char> block = index / BlockSize < _blocks.Count
                ? _blocks[index / BlockSize]
                : CollectionsMarshal.AsSpan(_openBlock);
            return new string(block[(index % BlockSize == 0 ? 0 : _ends[index - 1]).._ends[index]]);
        }
    }

    public void Add(ReadOnlySpan<char> text)
    {
        Characters += text.Length;
        _openBlock.AddRange(text);
        _ends.Add(_openBlock.Count);
        if (_ends.Count % BlockSize > 0)
            return;
        _blocks.Add(new string(CollectionsMarshal.AsSpan(_openBlock)));
        _openBlock.Clear();
    }
}
