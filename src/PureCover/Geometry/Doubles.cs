namespace PureCover.Geometry;

internal static class Doubles
{
    /// <summary>The greatest power of two that is at most a positive value; zero for a subnormal one.</summary>
    public static double PowerOfTwoBelow(double value) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & 0x7FF0000000000000);
}
