using System.Runtime.CompilerServices;
#if !NETSTANDARD2_0
using System.Runtime.Intrinsics;
#endif

namespace PureCover.Compatibility;

/// <summary>
/// Two numbers that are worked on side by side, in one register where the runtime allows. Both forms round alike.
/// </summary>
internal readonly struct Pair
{
#if NETSTANDARD2_0
    [MethodImpl(Kernel.Inline)]
    public Pair(double first, double second) => (First, Second) = (first, second);

    public double First { get; }

    public double Second { get; }

    public static Pair operator *(Pair pair, double factor) => new(pair.First * factor, pair.Second * factor);

    public static Pair operator +(Pair a, Pair b) => new(a.First + b.First, a.Second + b.Second);

    public static Pair operator -(Pair a, Pair b) => new(a.First - b.First, a.Second - b.Second);

    public bool EitherExceeds(double size) => Math.Abs(First) > size || Math.Abs(Second) > size;

    public Pair Above(double size) => new(Math.Abs(First) > size ? First : 0, Math.Abs(Second) > size ? Second : 0);
#else
    private readonly Vector128<double> _both;

    [MethodImpl(Kernel.Inline)]
    public Pair(double first, double second) => _both = Vector128.Create(first, second);

    [MethodImpl(Kernel.Inline)]
    private Pair(Vector128<double> both) => _both = both;

    public double First { [MethodImpl(Kernel.Inline)] get => _both.ToScalar(); }

    public double Second { [MethodImpl(Kernel.Inline)] get => _both.GetElement(1); }

    [MethodImpl(Kernel.Inline)]
    public static Pair operator *(Pair pair, double factor) => new(pair._both * factor);

    [MethodImpl(Kernel.Inline)]
    public static Pair operator +(Pair a, Pair b) => new(a._both + b._both);

    [MethodImpl(Kernel.Inline)]
    public static Pair operator -(Pair a, Pair b) => new(a._both - b._both);

    [MethodImpl(Kernel.Inline)]
    public bool EitherExceeds(double size) => Vector128.GreaterThanAny(Vector128.Abs(_both), Vector128.Create(size));

    /// <summary>The pair with zero in place of each number that is no larger than this in size.</summary>
    [MethodImpl(Kernel.Inline)]
    public Pair Above(double size) => new(_both & Vector128.GreaterThan(Vector128.Abs(_both), Vector128.Create(size)));
#endif
}
