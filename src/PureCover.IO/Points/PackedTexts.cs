using System.Collections;

namespace PureCover.IO.Points;

/// <summary>Many short texts in one buffer, which spares the collector a million small strings.</summary>
internal sealed class PackedTexts : IReadOnlyList<string>
{
    private readonly List<char> _characters = [];
    private readonly List<int> _ends = [];

    public int Count => _ends.Count;

    public int Characters => _characters.Count;

    public string this[int index] =>
        new(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_characters)[(index == 0 ? 0 : _ends[index - 1]).._ends[index]]);

    public void Add(ReadOnlySpan<char> text)
    {
        _characters.AddRange(text);
        _ends.Add(_characters.Count);
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
