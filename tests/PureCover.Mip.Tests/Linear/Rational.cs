using System.Numerics;

namespace PureCover.Mip.Tests.Linear;

/// <summary>A fraction in lowest terms, with a positive denominator.</summary>
internal readonly record struct Rational(BigInteger Top, BigInteger Bottom)
{
    public int Sign => Top.Sign;

    /// <summary>Exactly the double, which must be finite.</summary>
    public static implicit operator Rational(double value)
    {
        BigInteger bottom = 1;
        for (; value != Math.Floor(value); value *= 2)
            bottom *= 2;
        return new Rational(new BigInteger(value), bottom);
    }

    public static Rational operator +(Rational a, Rational b) =>
        Reduced(a.Top * b.Bottom + b.Top * a.Bottom, a.Bottom * b.Bottom);

    public static Rational operator -(Rational a, Rational b) => a + (b with { Top = -b.Top });

    public static Rational operator *(Rational a, Rational b) => Reduced(a.Top * b.Top, a.Bottom * b.Bottom);

    public static Rational operator /(Rational a, Rational b) => Reduced(a.Top * b.Bottom, a.Bottom * b.Top);

    public double ToDouble() => (double)Top / (double)Bottom;

    private static Rational Reduced(BigInteger top, BigInteger bottom)
    {
        BigInteger divisor = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
        return new Rational(top / divisor, bottom / divisor);
    }
}
