namespace PureCover.Benchmarks;

/// <summary>
/// The generator of Matsumoto and Nishimura, "Mersenne Twister" (1998), seeded as Python seeds it, so that the reference cases
/// get the very points that their answers were computed for.
/// </summary>
internal sealed class Twister
{
    private const int Size = 624;

    private readonly uint[] _state = new uint[Size];
    private int _next;

    public Twister(uint seed)
    {
        _state[0] = 19650218;
        for (uint k = 1; k < Size; k++)
            _state[k] = 1812433253 * Folded(k - 1) + k;
        uint at = 1;
        for (int step = 0; step < 2 * Size - 1; step++)
        {
            _state[at] = step < Size
                ? (_state[at] ^ Folded(at - 1) * 1664525) + seed
                : (_state[at] ^ Folded(at - 1) * 1566083941) - at;
            if (++at == Size)
                (_state[0], at) = (_state[Size - 1], 1);
        }

        _state[0] = 0x80000000;
    }

    public double NextDouble() => ((Next() >> 5) * 67108864.0 + (Next() >> 6)) / 9007199254740992;

    private uint Folded(uint index) => _state[index] ^ _state[index] >> 30;

    private uint Next()
    {
        uint joined = _state[_next] & 0x80000000 | _state[(_next + 1) % Size] & 0x7FFFFFFF;
        uint word = _state[_next] = _state[(_next + 397) % Size] ^ joined >> 1 ^ (joined & 1) * 0x9908B0DF;
        _next = (_next + 1) % Size;
        word ^= word >> 11;
        word ^= word << 7 & 0x9D2C5680;
        word ^= word << 15 & 0xEFC60000;
        return word ^ word >> 18;
    }
}
