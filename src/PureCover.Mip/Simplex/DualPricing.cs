// Chooses the leaving slot by dual steepest edge: the greatest squared infeasibility over weight.
// Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming" (1992).
//
// The best merit is remembered for each block of slots and each group of 64 blocks. Only blocks that a step has touched are
// measured again, so the choice is exact and yet costs little when the steps are sparse.
using System.Numerics;
using System.Runtime.InteropServices;
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed class DualPricing(Vertex vertex)
{
    public const int BlockSize = 1 << BlockBits;

    private const int BlockBits = 5;

    private double[] _blockMerit = [], _groupMerit = [];
    private int[] _bestBlock = [];
    private ulong[] _touched = [];
    private int _rows, _blocks, _groups;

    public long Work { get; private set; }

    public void Resize(int rows)
    {
        (_rows, _blocks) = (rows, (rows + BlockSize - 1) >> BlockBits);
        _groups = (_blocks + 63) >> 6;
        Arrays.Grow(ref _blockMerit, _blocks);
        Arrays.Grow(ref _groupMerit, _groups);
        Arrays.Grow(ref _bestBlock, _groups);
        Arrays.Grow(ref _touched, _groups);

        // The last block is padded with slots that are always feasible.
        for (int slot = rows; slot < _blocks << BlockBits; slot++)
            (vertex.BasicValue[slot], vertex.BasicLower[slot], vertex.BasicUpper[slot], vertex.Weight[slot]) = (0, 0, 0, 1);
        TouchAll();
    }

    [MethodImpl(Kernel.Inline)]
    public void Touch(int slot) => _touched[slot >> (BlockBits + 6)] |= 1UL << (slot >> BlockBits);

    [MethodImpl(Kernel.Hot)]
    public void Touch(ReadOnlySpan<int> slots)
    {
        if (slots.Length > 4 * _blocks)
        {
            TouchAll();
            return;
        }
        foreach (int slot in slots)
            Touch(slot);
    }

    [MethodImpl(Kernel.Inline)]
    public void TouchAll()
    {
        _touched.AsSpan(0, _groups).Fill(ulong.MaxValue);
        if ((_blocks & 63) != 0)
            _touched[_groups - 1] = (1UL << _blocks) - 1;
    }

    /// <summary>The slot to leave, or -1 if all are feasible.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Choose()
    {
        (double best, int block) = (0, -1);
        for (int group = 0; group < _groups; group++)
        {
            if (_touched[group] != 0)
                MeasureGroup(group);
            if (_groupMerit[group] > best)
                (best, block) = (_groupMerit[group], _bestBlock[group]);
        }
        if (block < 0)
            return -1;

        Unchecked<double> value = vertex.BasicValue, lower = vertex.BasicLower, upper = vertex.BasicUpper, weight = vertex.Weight;
        int slot = block << BlockBits;
        for (int last = Math.Min(_rows, slot + BlockSize) - 1; slot < last; slot++)
        {
            double excess = Kernel.Max(Kernel.Max(lower[slot] - value[slot], value[slot] - upper[slot]), 0);
            if (excess * excess / weight[slot] >= best)
                break;
        }
        return slot;
    }

    [MethodImpl(Kernel.Hot)]
    private void MeasureGroup(int group)
    {
        int width = Vector<double>.Count;
        Span<Vector<double>> value = Vectors(vertex.BasicValue), weight = Vectors(vertex.Weight);
        Span<Vector<double>> lower = Vectors(vertex.BasicLower), upper = Vectors(vertex.BasicUpper);
        int work = 20;
        for (ulong word = _touched[group]; word != 0; word &= word - 1)
        {
            int block = (group << 6) + Kernel.LowestBit(word);
            Vector<double> merits = Vector<double>.Zero;
            for (int k = block * (BlockSize / width), end = k + BlockSize / width; k < end; k++)
            {
                Vector<double> excess = Kernel.Max(Kernel.Max(lower[k] - value[k], value[k] - upper[k]), Vector<double>.Zero);
                merits = Kernel.Max(merits, excess * excess / weight[k]);
            }
            double merit = 0;
            for (int lane = 0; lane < Vector<double>.Count; lane++)
                merit = Kernel.Max(merit, merits[lane]);
            _blockMerit[block] = merit;
            work += BlockSize / 2;
        }
        (double best, int bestBlock) = (0, -1);
        for (int block = group << 6, end = Math.Min(_blocks, block + 64); block < end; block++)
        {
            if (_blockMerit[block] > best)
                (best, bestBlock) = (_blockMerit[block], block);
        }
        (_groupMerit[group], _bestBlock[group], _touched[group]) = (best, bestBlock, 0);
        Work += work;
    }

    [MethodImpl(Kernel.Inline)]
    private static Span<Vector<double>> Vectors(double[] array) => MemoryMarshal.Cast<double, Vector<double>>(array.AsSpan());
}
