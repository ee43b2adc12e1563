using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>Compares objectives and bounds in the direction of an instance's goal.</summary>
internal static class Objectives
{
    // Two sums of the same weights differ by no more than this share of their size.
    private const double Rounding = 1e-12;

    extension(Instance instance)
    {
        /// <summary>The bound of a problem with no solution.</summary>
        public double Hopeless => instance.Sign * double.NegativeInfinity;

        public bool IsHopeless(double bound) => bound == instance.Hopeless;

        public double Better(double a, double b) => instance.Sign * a >= instance.Sign * b ? a : b;

        /// <summary>Also the tighter of two bounds.</summary>
        public double Worse(double a, double b) => instance.Sign * a <= instance.Sign * b ? a : b;

        /// <summary>Whether there is a value, and it is as good as the bound.</summary>
        public bool Reaches(double? value, double bound) =>
            value is { } v && instance.Sign * (bound - v) <= Rounding * Math.Abs(v);
    }
}
