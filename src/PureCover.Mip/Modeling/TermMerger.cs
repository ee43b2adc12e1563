namespace PureCover.Mip;

/// <summary>Adds up repeated terms and drops zeros, in time linear in the number of terms.</summary>
internal sealed class TermMerger
{
    private double[] _sums = []; // all zero between calls

    public (int[] Columns, double[] Coefficients) Merge(ReadOnlySpan<Term> terms, int columnCapacity)
    {
        if (_sums.Length < columnCapacity)
            _sums = new double[columnCapacity];
        foreach (Term term in terms)
            _sums[term.Variable.Index] += term.Coefficient;

        var columns = new int[terms.Length];
        var coefficients = new double[terms.Length];
        int count = 0;
        foreach (Term term in terms)
        {
            int column = term.Variable.Index;
            if (_sums[column] == 0)
                continue;
            (columns[count], coefficients[count]) = (column, _sums[column]);
            count++;
            _sums[column] = 0;
        }

        Array.Resize(ref columns, count);
        Array.Resize(ref coefficients, count);
        foreach (double coefficient in coefficients)
            Require.Finite(coefficient, nameof(terms));
        return (columns, coefficients);
    }
}
