using System.Numerics;

namespace PureCover.IO.Checking;

/// <summary>
/// A rational number, mantissa x 2^exponent. Every double is one, and sums and products of them are never rounded.
/// </summary>
internal readonly struct Exact(BigInteger mantissa, int exponent)
{
    private readonly BigInteger _mantissa = mantissa;
    private readonly int _exponent = mantissa.IsZero ? 0 : exponent;

    public int Sign => _mantissa.Sign;

    public Exact Squared => this * this;

    public Exact Size => Sign < 0 ? -this : this;

    /// <summary>A double close to it, for messages and for tolerances.</summary>
    public double Rounded
    {
        get
        {
            int excess = (int)Math.Max(0, _mantissa.GetBitLength() - 64);
            return Math.ScaleB((double)(Int128)(_mantissa >> excess), _exponent + excess);
        }
    }

    public static implicit operator Exact(double value)
    {
        if (!double.IsFinite(value))
            throw new ArgumentOutOfRangeException(nameof(value));
        if (value == 0)
            return default;
        int exponent = Math.ILogB(value) - 52;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        return new Exact(mantissa >> zeros, exponent + zeros);
    }

    public static Exact operator +(Exact a, Exact b) => a._exponent <= b._exponent
        ? new Exact(a._mantissa + (b._mantissa << (b._exponent - a._exponent)), a._exponent)
        : b + a;

    public static Exact operator -(Exact a) => new(-a._mantissa, a._exponent);

    public static Exact operator -(Exact a, Exact b) => a + -b;

    public static Exact operator *(Exact a, Exact b) => new(a._mantissa * b._mantissa, a._exponent + b._exponent);

    public static bool operator <(Exact a, Exact b) => (a - b).Sign < 0;

    public static bool operator >(Exact a, Exact b) => b < a;

    public static bool operator <=(Exact a, Exact b) => !(b < a);

    public static bool operator >=(Exact a, Exact b) => !(a < b);

    public static Exact Sum(IEnumerable<Exact> terms) => terms.Aggregate(default(Exact), (sum, term) => sum + term);

    public static Exact Max(Exact a, Exact b) => a < b ? b : a;

    public static Exact Min(Exact a, Exact b) => a < b ? a : b;
}

/// <summary>A place or a direction with exact coordinates.</summary>
internal readonly struct ExactVector(Exact x, Exact y, Exact z)
{
    public Exact X => x;

    public Exact Y => y;

    public Exact Z => z;

    public Exact LengthSquared => Dot(this);

    public Point Rounded => new(x.Rounded, y.Rounded, z.Rounded);

    /// <summary>A quarter turn clockwise: outwards from an edge of an anticlockwise ring.</summary>
    public ExactVector Right => new(y, -x, default);

    public static implicit operator ExactVector(Point point) => new(point.X, point.Y, point.Z);

    public static ExactVector operator +(ExactVector a, ExactVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static ExactVector operator -(ExactVector a, ExactVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public Exact Dot(ExactVector other) => x * other.X + y * other.Y + z * other.Z;

    public ExactVector Cross(ExactVector other) =>
        new(y * other.Z - z * other.Y, z * other.X - x * other.Z, x * other.Y - y * other.X);

    /// <summary>
    /// Compares a length along this direction, given times the direction's own length, with a limit. No root is taken.
    /// </summary>
    public int Compare(Exact scaledLength, Exact limit) =>
        (scaledLength * scaledLength.Size - limit * limit.Size * LengthSquared).Sign;
}
