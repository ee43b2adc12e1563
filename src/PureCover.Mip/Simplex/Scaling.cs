// Row and column factors that bring a matrix's entries near one: passes of geometric means, then equilibration (Tomlin 1975).
// Every factor is a power of two, so scaling and unscaling round nothing.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal static class Scaling
{
    private const double LargestFactor = 1L << 40;
    private const int MostPasses = 8;

    /// <summary>Finds the factors by which to multiply each row and each column.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Find(SparseMatrix columns, Span<double> columnFactors, double[] rowFactors)
    {
        columnFactors.Fill(1);
        rowFactors.AsSpan().Fill(1);
        (double least, double most) = (1, 1);
        foreach (double entry in columns.Value.AsSpan(0, columns.EntryCount))
            (least, most) = (Kernel.Min(least, Math.Abs(entry)), Kernel.Max(most, Math.Abs(entry)));
        if (least >= 0.2 && most <= 5)
            return;

        Unchecked<int> start = columns.Start, index = columns.Index;
        Unchecked<double> value = columns.Value, factor = rowFactors;
        (double[] rowLeast, double[] rowMost) = (new double[rowFactors.Length], new double[rowFactors.Length]);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            rowLeast.AsSpan().Fill(double.MaxValue);
            rowMost.AsSpan().Clear();
            for (int j = 0; j < columnFactors.Length; j++)
            {
                (int first, int end, double low, double high) = (start[j], start[j + 1], double.MaxValue, 0);
                for (int k = first; k < end; k++)
                {
                    double entry = Math.Abs(value[k]) * factor[index[k]];
                    (low, high) = (Kernel.Min(low, entry), Kernel.Max(high, entry));
                }
                double column = pass == 0 ? 1 : Balance(low, high);
                for (int k = first; k < end; k++)
                {
                    (int i, double entry) = (index[k], Math.Abs(value[k]) * column);
                    rowLeast[i] = Kernel.Min(rowLeast[i], entry);
                    rowMost[i] = Kernel.Max(rowMost[i], entry);
                }
            }
            double change = 1;
            for (int i = 0; i < rowFactors.Length; i++)
            {
                double row = Balance(rowLeast[i], rowMost[i]);
                change = Kernel.Max(change, Kernel.Max(row / rowFactors[i], rowFactors[i] / row));
                rowFactors[i] = row;
            }
            if (pass > 0 && change < 1.3)
                break;
        }

        foreach (ref double row in rowFactors.AsSpan())
            row = PowerOfTwo(row);
        for (int j = 0; j < columnFactors.Length; j++)
        {
            double high = 0;
            for (int k = start[j], end = start[j + 1]; k < end; k++)
                high = Kernel.Max(high, Math.Abs(value[k]) * factor[index[k]]);
            columnFactors[j] = high > 0 ? PowerOfTwo(1 / high) : 1;
        }
    }

    /// <summary>The power of two nearest in ratio to a positive number, within the limits on a factor.</summary>
    [MethodImpl(Kernel.Inline)]
    public static double PowerOfTwo(double value)
    {
        value = Kernel.Min(Kernel.Max(value, 1 / LargestFactor), LargestFactor);
        return BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value * 1.4142135623730951) & (0x7FFL << 52));
    }

    [MethodImpl(Kernel.Inline)]
    private static double Balance(double low, double high) =>
        high > 0 ? Kernel.Min(Kernel.Max(1 / Math.Sqrt(low * high), 1 / LargestFactor), LargestFactor) : 1;
}
