namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// Looks, by elimination modulo 2, for whole-number rows whose sum has even coefficients and an odd side. Half that sum, rounded
/// down, is a cut. Koster, Zymolka and Kutschka, "Algorithms to separate {0, 1/2}-Chvatal-Gomory cuts" (2009).
/// </summary>
internal sealed class ZeroHalfSeparator(SearchState state, LpSnapshot lp, CutGenerator generator) : ISeparator
{
    private const int MostRows = 1000;
    private const int MostCuts = 50;

    // A sum gives a cut violated by (1 - cost) / 2, where the cost is its rows' slacks
    // and its odd columns' distances from bounds.
    private const double MostCost = 0.9;

    private readonly Combination _equation = new();

    public Technique Technique => Technique.ZeroHalfCuts;

    public void Separate(List<int> fractional, long workLimit)
    {
        // A bit for each variable, the costliest first: the columns off their bounds and the rows' activities.
        // The last is the side.
        int n = lp.ColumnCount;
        int[] rows = [.. Enumerable.Range(n, state.Lp.RowCount)
            .Where(v => lp[v].IsInteger && Cost(v) < MostCost && HasFractional(v - n))
            .OrderBy(Cost).Take(MostRows)];
        int[] variables =
            [.. state.Problem.Integers.Where(j => Cost(j) > Numerics.Feasibility).Concat(rows).OrderByDescending(Cost)];
        var bitOf = new int[lp.VariableCount];
        for (int bit = 0; bit < variables.Length; bit++)
            bitOf[variables[bit]] = bit + 1;
        ulong[][] sums = Array.ConvertAll(rows, v => Parities(v - n, bitOf, variables.Length));
        var isPivot = new bool[sums.Length];
        for (int bit = 0; bit < variables.Length && Cost(variables[bit]) > Numerics.Feasibility && state.Work < workLimit; bit++)
            Eliminate(sums, isPivot, bit);

        var found = new List<(double Rank, int Sum)>();
        for (int s = 0; s < sums.Length; s++)
        {
            (double cost, int count) = (Has(sums[s], variables.Length) ? 0 : 1, 0);
            for (int bit = 0; bit < variables.Length && cost < MostCost; bit++)
            {
                if (Has(sums[s], bit))
                    (cost, count) = (cost + Cost(variables[bit]), count + 1);
            }
            if (cost < MostCost)
                found.Add((count / (1 - cost), s));
        }
        state.Budget.Work += (long)sums.Length * variables.Length / 4;
        found.Sort();
        foreach ((_, int s) in found.Take(MostCuts).TakeWhile(_ => state.Work < workLimit))
        {
            _equation.Reset(lp.VariableCount);
            foreach (int v in rows.Where(v => Has(sums[s], bitOf[v] - 1)))
                lp.AddRow(_equation, v - n, IsNearUpper(v) ? 0.5 : -0.5);
            generator.Generate(_equation, 1, "a zero-half cut");
        }
    }

    private static bool Has(ulong[] bits, int bit) => (bits[bit >> 6] >> bit & 1) != 0;

    private static bool IsOdd(double whole) => Math.Abs(whole % 2) == 1;

    private bool IsNearUpper(int v) => lp[v].Upper - lp[v].Value < lp[v].Value - lp[v].Lower;

    private double NearestBound(int v) => IsNearUpper(v) ? lp[v].Upper : lp[v].Lower;

    private double Cost(int v) => Math.Abs(lp[v].Value - NearestBound(v));

    private bool HasFractional(int row)
    {
        foreach (int j in state.Lp.Rows.Indices(row))
        {
            if (Numerics.IsFractional(lp[j].Value))
                return true;
        }
        return false;
    }

    private ulong[] Parities(int row, int[] bitOf, int sideBit)
    {
        var bits = new ulong[sideBit / 64 + 1];
        void AddOdd(int v)
        {
            if (bitOf[v] > 0)
                bits[(bitOf[v] - 1) >> 6] ^= 1UL << (bitOf[v] - 1);
            if (IsOdd(NearestBound(v)))
                bits[sideBit >> 6] ^= 1UL << sideBit;
        }

        Algebra.SparseMatrix rows = state.Lp.Rows;
        AddOdd(lp.ColumnCount + row);
        for (int k = rows.Start[row]; k < rows.Start[row + 1]; k++)
        {
            if (IsOdd(rows.Value[k]))
                AddOdd(rows.Index[k]);
        }
        state.Budget.Work += 6 * rows.Length(row);
        return bits;
    }

    private void Eliminate(ulong[][] sums, bool[] isPivot, int bit)
    {
        int pivot = 0;
        while (pivot < sums.Length && (isPivot[pivot] || !Has(sums[pivot], bit)))
            pivot++;
        state.Budget.Work += sums.Length;
        if (pivot == sums.Length)
            return;
        isPivot[pivot] = true;
        foreach (ulong[] sum in sums)
        {
            if (sum == sums[pivot] || !Has(sum, bit))
                continue;
            for (int word = 0; word < sum.Length; word++)
                sum[word] ^= sums[pivot][word];
            state.Budget.Work += sum.Length;
        }
    }
}
