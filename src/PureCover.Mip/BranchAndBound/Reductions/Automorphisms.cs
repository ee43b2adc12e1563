using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// Looks for permutations of the columns and rows that leave a problem as it is, by refining colours and singling out columns
/// (McKay 1981), without backtracking. The colours are hashes and only guide: a permutation counts once it is checked exactly.
/// Vertices are the columns, then the rows.
/// </summary>
internal sealed class Automorphisms(FlatProblem problem, SolveBudget budget)
{
    private const int MostRounds = 12;

    private readonly int _columns = problem.ColumnCount;
    private readonly HashSet<ulong> _distinct = [];

    /// <summary>Colours by the problem's numbers. Guarded columns get one each, so that no permutation moves them.</summary>
    public ulong[] Colours(bool[] guarded)
    {
        var colours = new ulong[_columns + problem.RowCount];
        for (int j = 0; j < _columns; j++)
        {
            ulong kind = guarded[j] ? (ulong)j + 2 : problem.IsInteger[j] ? 1UL : 0;
            colours[j] = Hash(Hash(Hash(SeededRandom.Mix(kind), problem.Cost[j]), problem.Lower[j]), problem.Upper[j]);
        }
        for (int i = 0; i < problem.RowCount; i++)
            colours[_columns + i] = Hash(Hash(1, problem.RowLower[i]), problem.RowUpper[i]);
        return Refine(colours);
    }

    public ulong[] SingleOut(ulong[] colours, int column)
    {
        ulong[] copy = [.. colours];
        copy[column] = SeededRandom.Mix(copy[column] + 1);
        return Refine(copy);
    }

    /// <summary>
    /// An automorphism that carries one colouring into the other, as each column's image; null if none was found.
    /// </summary>
    public int[]? Find(ulong[] from, ulong[] to, long workLimit)
    {
        while (budget.Work < workLimit && budget.Check() == StopReason.None && Match(from, to, _columns) is { } images)
        {
            if (Match(RowHashes(images), RowHashes(null), problem.RowCount) is { } rows && IsAutomorphism(images, rows))
                return images;
            HashSet<ulong> seen = [];
            int column = Enumerable.Range(0, _columns).OrderBy(j => images[j] == j).Where(j => !seen.Add(from[j]))
                .DefaultIfEmpty(-1).First();
            if (column < 0)
                return null;
            (from, to) = (SingleOut(from, column), SingleOut(to, images[column]));
        }
        return null;
    }

    private static ulong Hash(ulong colour, double value) =>
        SeededRandom.Mix(colour ^ (ulong)BitConverter.DoubleToInt64Bits(value + 0));

    /// <summary>Recolours each vertex by its neighbours, until that parts no more of them.</summary>
    private ulong[] Refine(ulong[] colours)
    {
        SparseMatrix matrix = problem.Columns;
        for (int round = 0, classes = 0; round < MostRounds; round++, classes = _distinct.Count)
        {
            ulong[] next = Array.ConvertAll(colours, SeededRandom.Mix);
            for (int j = 0; j < _columns; j++)
            {
                for (int k = matrix.Start[j]; k < matrix.Start[j + 1]; k++)
                    next[_columns + matrix.Index[k]] += Hash(colours[j], matrix.Value[k]);
            }
            for (int j = 0; j < _columns; j++)
            {
                for (int k = matrix.Start[j]; k < matrix.Start[j + 1]; k++)
                    next[j] += Hash(next[_columns + matrix.Index[k]], matrix.Value[k]);
            }
            colours = next;
            _distinct.Clear();
            _distinct.UnionWith(colours);
            budget.Work += 4L * matrix.EntryCount + 20L * colours.Length;
            if (_distinct.Count == colours.Length || _distinct.Count <= classes)
                break;
        }
        return colours;
    }

    /// <summary>What each row would be with the columns permuted.</summary>
    private ulong[] RowHashes(int[]? images)
    {
        SparseMatrix matrix = problem.Columns;
        ulong[] hashes = [.. problem.RowLower.Select((lower, i) => Hash(Hash(1, lower), problem.RowUpper[i]))];
        for (int j = 0; j < _columns; j++)
        {
            for (int k = matrix.Start[j]; k < matrix.Start[j + 1]; k++)
                hashes[matrix.Index[k]] += Hash(SeededRandom.Mix((ulong)(images?[j] ?? j)), matrix.Value[k]);
        }
        budget.Work += 3L * matrix.EntryCount;
        return hashes;
    }

    /// <summary>
    /// Pairs off the first so many items by colour, leaving in place those that can stay. Null if the counts differ.
    /// </summary>
    private int[]? Match(ulong[] from, ulong[] to, int count)
    {
        int[] images = [.. Enumerable.Range(0, count)];
        int[] moved = Array.FindAll(images, v => from[v] != to[v]);
        (int[] sources, int[] targets) = ([.. moved.OrderBy(v => from[v])], [.. moved.OrderBy(v => to[v])]);
        budget.Work += count + 100L * moved.Length;
        for (int k = 0; k < moved.Length; k++)
        {
            if (from[sources[k]] != to[targets[k]])
                return null;
            images[sources[k]] = targets[k];
        }
        return images;
    }

    private bool IsAutomorphism(int[] images, int[] rowImages)
    {
        SparseMatrix matrix = problem.Columns;
        budget.Work += 3L * matrix.EntryCount;
        for (int i = 0; i < problem.RowCount; i++)
        {
            int image = rowImages[i];
            if (problem.RowLower[i] != problem.RowLower[image] || problem.RowUpper[i] != problem.RowUpper[image])
                return false;
        }
        var dense = new double[problem.RowCount];
        for (int j = 0; j < _columns; j++)
        {
            int image = images[j];
            if (Data(j) != Data(image))
                return false;
            for (int k = matrix.Start[j]; k < matrix.Start[j + 1]; k++)
                dense[rowImages[matrix.Index[k]]] = matrix.Value[k];
            for (int k = matrix.Start[image]; k < matrix.Start[image + 1]; k++)
            {
                if (dense[matrix.Index[k]] != matrix.Value[k])
                    return false;
                dense[matrix.Index[k]] = 0;
            }
        }
        return true;
    }

    private (double, double, double, bool, int) Data(int j) =>
        (problem.Cost[j], problem.Lower[j], problem.Upper[j], problem.IsInteger[j], problem.Columns.Length(j));
}
