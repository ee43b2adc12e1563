// The few SIMD steps that Vector<T> spells differently on the two targets. Nothing here checks a range: callers do, once per
// loop.
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace System;

internal static class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T First<T>(T[] array) =>
#if NET
        ref MemoryMarshal.GetArrayDataReference(array);
#else
        ref MemoryMarshal.GetReference(array.AsSpan());
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Load<T>(ref T first, int index)
        where T : struct => Unsafe.ReadUnaligned<Vector<T>>(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref first, index)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(Vector<T> values, ref T first, int index)
        where T : struct => Unsafe.WriteUnaligned(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref first, index)), values);

    /// <summary>The greater of each pair, for values that are not NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Max(Vector<double> a, Vector<double> b) =>
#if NET
        Vector.MaxNative(a, b);
#else
        Vector.Max(a, b);
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Min(Vector<double> a, Vector<double> b) =>
#if NET
        Vector.MinNative(a, b);
#else
        Vector.Min(a, b);
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double a, double b) =>
#if NET
        double.MaxNative(a, b);
#else
        a > b ? a : b;
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(double a, double b) =>
#if NET
        double.MinNative(a, b);
#else
        a < b ? a : b;
#endif

    /// <summary>Rounds towards zero a value that fits an integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Truncate(double value) =>
#if NET
        double.ConvertToIntegerNative<int>(value);
#else
        (int)value;
#endif

    public static long Sum(Vector<long> values)
    {
#if NET
        return Vector.Sum(values);
#else
        long sum = 0;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
            sum += values[lane];
        return sum;
#endif
    }

    /// <summary>Moves the lanes that a mask selects to the front of a vector.</summary>
    public readonly struct Packer
    {
        private readonly Vector<long> _mask;
#if NET
        private readonly Vector256<int> _order;

        // For each of the 16 masks of four lanes, the 32-bit halves to take, one to a hexadecimal digit.
        private static ReadOnlySpan<uint> Orders =>
            [0, 0x10, 0x32, 0x3210, 0x54, 0x5410, 0x5432, 0x543210, 0x76, 0x7610, 0x7632, 0x763210, 0x7654, 0x765410, 0x765432,
                0x76543210];
#endif

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Packer(Vector<long> mask)
        {
            _mask = mask;
#if NET
            if (Avx2.IsSupported && Vector<long>.Count == 4)
            {
                int bits = Avx.MoveMask(mask.AsVector256().AsDouble());
                _order = Avx2.ShiftRightLogicalVariable(Vector256.Create(Orders[bits & 15]),
                    Vector256.Create(0u, 4, 8, 12, 16, 20, 24, 28)).AsInt32();
                Count = BitOperations.PopCount((uint)bits);
                return;
            }
#endif
            Count = (int)-Sum(mask);
        }

        public int Count { get; }

        /// <summary>Writes the selected lanes from the index on. It may overwrite a whole vector's length.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store<T>(Vector<T> values, ref T first, int index)
            where T : struct
        {
#if NET
            if (Avx2.IsSupported && Vector<long>.Count == 4)
            {
                Avx2.PermuteVar8x32(values.AsVector256().AsInt32(), _order).As<int,
                    T>().StoreUnsafe(ref Unsafe.Add(ref first, index));
                return;
            }
#endif
            for (int lane = 0; lane < Vector<long>.Count; lane++)
            {
                Unsafe.Add(ref first, index) = values[lane];
                index -= (int)_mask[lane];
            }
        }
    }
}
