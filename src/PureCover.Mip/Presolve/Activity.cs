namespace PureCover.Mip.Presolve;

/// <summary>The least and the greatest value that a sum of bounded terms can take. Infinite terms are counted apart.</summary>
internal struct Activity
{
    /// <summary>The largest coefficient, and the sizes of all finite terms, that were ever added.</summary>
    public double Largest, Size;

    private double _least, _most;
    private int _infiniteLeast, _infiniteMost;

    public readonly double Least => _infiniteLeast > 0 ? double.NegativeInfinity : _least;

    public readonly double Most => _infiniteMost > 0 ? double.PositiveInfinity : _most;

    /// <summary>Adds a term if <paramref name="count"/> is 1, and takes it out again if -1.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Add(double coefficient, double lower, double upper, int count = 1)
    {
        (double a, double b) = (coefficient * lower, coefficient * upper);
        (double least, double most) = (Kernel.Min(a, b), Kernel.Max(a, b));
        Largest = Kernel.Max(Largest, Math.Abs(coefficient));
        if (least == double.NegativeInfinity)
            _infiniteLeast += count;
        else
            (_least, Size) = (_least + count * least, Size + Math.Abs(least));
        if (most == double.PositiveInfinity)
            _infiniteMost += count;
        else
            (_most, Size) = (_most + count * most, Size + Math.Abs(most));
    }

    /// <summary>The range of one term's variable within which the others can still keep the sum between two sides.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly (double Lower, double Upper) Implied(double coefficient, double lower, double upper, double low, double high)
    {
        Activity others = this;
        others.Add(coefficient, lower, upper, -1);
        (double a, double b) = ((low - others.Most) / coefficient, (high - others.Least) / coefficient);
        return coefficient > 0 ? (a, b) : (b, a);
    }
}
