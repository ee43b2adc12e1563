// Rows that are multiples of one another become one row. So do columns, if their costs agree; if not, the dearer may be
// fixed. Lines are matched by a hash that no multiple changes. Tomlin and Welch, "Finding duplicate rows in a linear
// programming model" (1986).
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Presolve;

internal static class Parallels
{
    [MethodImpl(Kernel.Hot)]
    public static void MergeRows(ShrinkingLp lp)
    {
        var table = new Table(lp.RowCount, lp.ColumnCount);
        for (int row = 0; row < lp.RowCount && lp.GoesOn; row++)
        {
            if (lp.Matrix.RowLength[row] < 2)
                continue;
            foreach (ref Entry entry in lp.Matrix.Row(row))
                table.Add(entry.Column, entry.Value);
            int kept = table.Match(row);
            if (kept == row || table.Ratio(lp.Matrix.CopyRow(row), lp.Matrix.CopyRow(kept)) is not { } ratio)
                continue;
            (double a, double b) = (lp.RowLower[row] / ratio, lp.RowUpper[row] / ratio);
            lp.Reductions.Add(new MergedRow(row, kept, ratio, lp.TightenRow(kept, Math.Min(a, b), Math.Max(a, b))));
            lp.RemoveRow(row);
        }
        lp.Work += table.Work;
    }

    [MethodImpl(Kernel.Hot)]
    public static void MergeColumns(ShrinkingLp lp)
    {
        var table = new Table(lp.ColumnCount, lp.RowCount);
        for (int column = 0; column < lp.ColumnCount && lp.GoesOn; column++)
        {
            if (lp.Matrix.ColumnLength[column] == 0 || lp.Lower[column] == lp.Upper[column])
                continue;
            foreach (ref Entry entry in lp.Matrix.Column(column))
                table.Add(entry.Row, entry.Value);
            ref int kept = ref table.Match(column);
            if (kept == column || table.Ratio(lp.Matrix.CopyColumn(column), lp.Matrix.CopyColumn(kept)) is not { } ratio)
                continue;
            double excess = ShrinkingLp.Difference(lp.Cost[column], ratio * lp.Cost[kept]);
            if (excess == 0)
                Merge(lp, column, kept, ratio);
            else if (!TryFix(lp, column, kept, ratio, excess) && TryFix(lp, kept, column, 1 / ratio, -excess / ratio))
                kept = column;
        }
        lp.Work += table.Work;
    }

    /// <summary>A column goes to its cheaper bound if the other can always make up for the move.</summary>
    private static bool TryFix(ShrinkingLp lp, int column, int other, double ratio, double excess)
    {
        if (!double.IsInfinity(excess > 0 == ratio > 0 ? lp.Upper[other] : lp.Lower[other]))
            return false;
        ColumnRules.Fix(lp, column, excess > 0 ? BasisStatus.AtLower : BasisStatus.AtUpper);
        return true;
    }

    private static void Merge(ShrinkingLp lp, int column, int kept, double ratio)
    {
        (double a, double b) = (ratio * lp.Lower[column], ratio * lp.Upper[column]);
        (double least, double most) = (Math.Min(a, b), Math.Max(a, b));
        lp.Reductions.Add(new MergedColumn(column, kept, ratio, (least, most), (lp.Lower[kept], lp.Upper[kept])));
        lp.RemoveColumn(column);
        lp.SetBounds(kept, lp.Lower[kept] + least, lp.Upper[kept] + most);
    }

    /// <summary>The first line seen with each hash.</summary>
    private sealed class Table(int lines, int width)
    {
        private readonly int[] _lines = new int[2 * lines + 1];
        private readonly ulong[] _hashes = new ulong[2 * lines + 1];
        private readonly Element[] _line = new Element[width];
        private readonly double[] _dense = new double[width];
        private int _length;

        public long Work { get; private set; }

        [MethodImpl(Kernel.Inline)]
        public void Add(int index, double value) => _line[_length++] = new Element(index, value);

        /// <summary>Ends a line, and finds the one that stands for its hash: itself, if it is the first.</summary>
        [MethodImpl(Kernel.Hot)]
        public ref int Match(int line)
        {
            Span<Element> elements = _line.AsSpan(0, _length);
            Element first = elements[0];
            foreach (Element element in elements)
                first = element.Index < first.Index ? element : first;
            (ulong hash, double factor) = (0, 1.2345678 / first.Value);
            foreach ((int index, double value) in elements)
                hash += SeededRandom.Mix((ulong)(BitConverter.DoubleToInt64Bits(value * factor) >> 32 << 32) + (uint)index);
            (Work, _length, hash) = (Work + 20 + 8 * _length, 0, hash | 1);

            int place = (int)(((hash >> 32) * (ulong)_hashes.Length) >> 32);
            while (_hashes[place] != 0 && _hashes[place] != hash)
                place = place + 1 < _hashes.Length ? place + 1 : 0;
            if (_hashes[place] == 0)
                (_hashes[place], _lines[place]) = (hash, line);
            return ref _lines[place];
        }

        /// <summary>The multiple that one line is of another, if it is one.</summary>
        [MethodImpl(Kernel.Hot)]
        public double? Ratio(Element[] line, Element[] other)
        {
            foreach ((int index, double value) in other)
                _dense[index] = value;
            double ratio = line[0].Value / _dense[line[0].Index];
            bool isParallel = line.Length == other.Length;
            foreach ((int index, double value) in line)
                isParallel &= Math.Abs(value - ratio * _dense[index]) <= 1e-14 * Math.Abs(value);
            foreach (Element element in other)
                _dense[element.Index] = 0;
            return isParallel ? ratio : null;
        }
    }

    /// <summary>If the kept row rests on a side that was really the other's, the other takes over its dual.</summary>
    private sealed class MergedRow(int row, int kept, double ratio, Sides sides) : Reduction
    {
        public override void Undo(BasicSolution solution)
        {
            if (!IsAt(solution.RowStatus[kept], sides))
                return;
            (solution.Dual[row], solution.RowStatus[row]) =
                (solution.Dual[kept] / ratio, Through(ratio, solution.RowStatus[kept]));
            (solution.Dual[kept], solution.RowStatus[kept]) = (0, BasisStatus.Basic);
        }
    }

    /// <summary>
    /// The kept column stood for itself plus a term. The sum is split so that at most one of them is off its bounds.
    /// </summary>
    private sealed class MergedColumn(int column, int kept, double ratio, (double Least, double Most) term,
        (double Lower, double Upper) bounds) : Reduction
    {
        public override void Undo(BasicSolution solution)
        {
            (double sum, BasisStatus both) = (solution.Value[kept], solution.Status[kept]);
            (double low, double high) = (sum - bounds.Upper, sum - bounds.Lower);
            (double value, BasisStatus status, solution.Status[kept]) =
                both == BasisStatus.AtLower ? (term.Least, both, both)
                : both == BasisStatus.AtUpper ? (term.Most, both, both)
                : !double.IsInfinity(low) && low >= term.Least ? (low, both, BasisStatus.AtUpper)
                : !double.IsInfinity(high) && high <= term.Most ? (high, both, BasisStatus.AtLower)
                : !double.IsInfinity(term.Least) ? (term.Least, BasisStatus.AtLower, both)
                : !double.IsInfinity(term.Most) ? (term.Most, BasisStatus.AtUpper, both)
                : (0, BasisStatus.Free, both);
            (solution.Value[column], solution.Status[column]) = (value / ratio, Through(ratio, status));
            solution.Value[kept] = sum - value;
            solution.ReducedCost[column] = ratio * solution.ReducedCost[kept];
        }
    }
}
