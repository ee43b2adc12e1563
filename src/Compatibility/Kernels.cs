// What the sparse kernels need for speed, with plain forms for netstandard2.0.
using System.Numerics;
using System.Runtime.CompilerServices;
#if !NETSTANDARD2_0
using System.Runtime.Intrinsics;
#endif

namespace PureCover.Compatibility;

/// <summary>An array indexed without bounds checks. Debug builds, which the tests run, and netstandard2.0 keep them.</summary>
internal readonly ref struct Unchecked<T>
    where T : struct
{
#if NETSTANDARD2_0 || DEBUG
    private readonly T[] _array;

    private Unchecked(T[] array) => _array = array;

    public ref T this[int index] { [MethodImpl(Kernel.Inline)] get => ref _array[index]; }
#else
    private readonly ref T _first;

    [MethodImpl(Kernel.Inline)]
    private Unchecked(T[] array) => _first = ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(array);

    public ref T this[int index] { [MethodImpl(Kernel.Inline)] get => ref Unsafe.Add(ref _first, (uint)index); }
#endif

    [MethodImpl(Kernel.Inline)]
    public static implicit operator Unchecked<T>(T[] array) => new(array);
}

/// <summary>Single instructions, where the runtime has them.</summary>
internal static class Kernel
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The bits in the opposite order.</summary>
    [MethodImpl(Inline)]
    public static ulong Reversed(ulong word)
    {
        word = ((word >> 1) & 0x5555555555555555) | ((word & 0x5555555555555555) << 1);
        word = ((word >> 2) & 0x3333333333333333) | ((word & 0x3333333333333333) << 2);
        word = ((word >> 4) & 0x0F0F0F0F0F0F0F0F) | ((word & 0x0F0F0F0F0F0F0F0F) << 4);
        return System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(word);
    }

#if NETSTANDARD2_0
    public const MethodImplOptions Hot = default;

    public static double Max(double a, double b) => a > b ? a : b;

    public static double Min(double a, double b) => a < b ? a : b;

    public static Vector<double> Max(Vector<double> a, Vector<double> b) => Vector.Max(a, b);

    public static int LowestBit(ulong word) => HighestBit(word & (~word + 1));

    public static int HighestBit(ulong word)
    {
        // Half a word converts to a double exactly, and the exponent is the answer.
        (uint half, int bias) = word >> 32 != 0 ? ((uint)(word >> 32), 1023 - 32) : ((uint)word, 1023);
        return (int)(BitConverter.DoubleToInt64Bits(half) >> 52) - bias;
    }

    public static ulong Exceeding(ReadOnlySpan<double> numbers, double size)
    {
        ulong word = 0;
        for (int k = 0; k < numbers.Length; k++)
            word |= (Math.Abs(numbers[k]) > size ? 1UL : 0) << k;
        return word;
    }

    public static int FirstNonzero(ReadOnlySpan<ulong> words)
    {
        for (int k = 0; k < words.Length; k++)
        {
            if (words[k] != 0)
                return k;
        }
        return -1;
    }

    public static int LastNonzero(ReadOnlySpan<ulong> words)
    {
        int k = words.Length - 1;
        while (k >= 0 && words[k] == 0)
            k--;
        return k;
    }
#else
    /// <summary>Optimised from the first call, as a short solve ends before tiered compilation would get to it.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>The greater number, without a branch. Unspecified for NaN.</summary>
    [MethodImpl(Inline)]
    public static double Max(double a, double b) => double.MaxNative(a, b);

    /// <summary>The lesser number, without a branch. Unspecified for NaN.</summary>
    [MethodImpl(Inline)]
    public static double Min(double a, double b) => double.MinNative(a, b);

    [MethodImpl(Inline)]
    public static Vector<double> Max(Vector<double> a, Vector<double> b) => Vector.MaxNative(a, b);

    [MethodImpl(Inline)]
    public static int LowestBit(ulong word) => BitOperations.TrailingZeroCount(word);

    [MethodImpl(Inline)]
    public static int HighestBit(ulong word) => BitOperations.Log2(word);

    /// <summary>A bit for each number that is larger than this in size. There must be 64 or fewer, in fours.</summary>
    [MethodImpl(Inline)]
    public static ulong Exceeding(ReadOnlySpan<double> numbers, double size)
    {
        ReadOnlySpan<Vector256<double>> fours =
            System.Runtime.InteropServices.MemoryMarshal.Cast<double, Vector256<double>>(numbers);
        var sizes = Vector256.Create(size);
        ulong word = 0;
        for (int k = 0; k < fours.Length; k++)
            word |= (ulong)Vector256.GreaterThan(Vector256.Abs(fours[k]), sizes).ExtractMostSignificantBits() << (4 * k);
        return word;
    }

    [MethodImpl(Inline)]
    public static int FirstNonzero(ReadOnlySpan<ulong> words) => words.IndexOfAnyExcept(0UL);

    [MethodImpl(Inline)]
    public static int LastNonzero(ReadOnlySpan<ulong> words) => words.LastIndexOfAnyExcept(0UL);
#endif
}
