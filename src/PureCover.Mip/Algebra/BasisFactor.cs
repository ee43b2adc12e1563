// The LU factors of a basis, with the update of Forrest and Tomlin (1972). A basis has a slot for each row; a slot holds
// a column of the matrix, or the unit column of a row (numbered after the matrix's columns).
//
// Both factors are indexed by pivot position, and an update only appends: the leaving column's position is retired, and a
// new last position gets the row eta as its row of L and the spike as its column of U. A retired position keeps its entries,
// but its reciprocal pivot is zero, so nothing passes through it. Hence updates can be undone in the time they took.
namespace PureCover.Mip.Algebra;

internal sealed class BasisFactor
{
    /// <summary>Solves expected to be fuller than this do not track their nonzeros.</summary>
    private const double SparseDensity = 0.1;

    private readonly Elimination _elimination = new();
    private readonly Triangle _lowerColumns = new(), _lowerRows = new(), _upperColumns = new(), _upperRows = new();

    /// <summary>The columns of L without the row etas.</summary>
    private readonly Triangle _firstLowerColumns = new();

    private readonly SolveSpace _space = new();
    private readonly Partial _spike = new(), _eta = new();
    private int[] _slotAt = [], _positionOfSlot = [];
    private double[] _reciprocals = [], _ones = [], _unused = [];
    private Change[] _changes = [];
    private int _rows, _updateLimit;
    private long _entries, _addedEntries, _factorWork, _workAtUpdate;
    private double _wastedWork;

    /// <summary>Counts factorisations, and so names the one that updates can be undone to.</summary>
    public int Generation { get; private set; }

    public int UpdateCount => _space.Size - _rows;

    /// <summary>Whether no further update fits.</summary>
    public bool IsFull => UpdateCount >= _updateLimit;

    /// <summary>Whether the updates have by now slowed the solves by as much as factorising afresh costs.</summary>
    public bool IsWorn => _wastedWork > _factorWork;

    public long Work { get; private set; }

    /// <summary>The least ratio of a pivot to its column's largest entry. Larger is more stable, and fills in more.</summary>
    public double PivotThreshold { get; set; } = 0.1;

    /// <summary>Factorises, first putting unit columns in the place of dependent ones. Returns whether it had to.</summary>
    [MethodImpl(Kernel.Hot)]
    public bool Factorize(SparseMatrix columns, Span<int> basis)
    {
        Elimination lu = _elimination;
        bool repaired = false;
        while (!lu.Run(columns, basis, PivotThreshold))
        {
            lu.Repair(columns.LineCount, basis);
            repaired = true;
        }

        int m = _rows = basis.Length;
        _updateLimit = Math.Clamp(m / 4, 250, 5000);
        int capacity = m + _updateLimit + 1;
        Reserve(capacity);
        _space.Size = m;
        for (int p = 0; p < m; p++)
        {
            _positionOfSlot[_slotAt[p] = lu.SlotAt[p]] = p;
            _reciprocals[p] = 1 / lu.Pivots[p];
        }
        (Triplets lower, Triplets upper) = (lu.Lower, lu.Upper);
        _lowerColumns.Load(m, capacity, lower.Column, lower.Row, lower, _ones);
        _firstLowerColumns.Load(m, capacity, lower.Column, lower.Row, lower, _ones);
        _lowerRows.Load(m, capacity, lower.Row, lower.Column, lower, _ones);
        _upperColumns.Load(m, capacity, upper.Column, upper.Row, upper, _reciprocals);
        _upperRows.Load(m, capacity, upper.Row, upper.Column, upper, _reciprocals);

        (_entries, _addedEntries, _wastedWork) = (lower.Count + upper.Count + m, 0, 0);
        long work = lu.Work + 12 * _entries + 20L * m;

        // The simplex recomputes its values after each factorisation, which takes a pass or two over the matrix.
        _factorWork = work + 2L * columns.EntryCount + 8L * columns.LineCount + 1000;
        _workAtUpdate = Work += work;
        Generation++;
        return repaired;
    }

    /// <summary>Solves B x = b, from rows to slots.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Solve(SparseVector b, SparseVector x)
    {
        Begin(b, x, _elimination.PositionOfRow);
        int work = SolveLower() + _upperColumns.SolveBackward(_space, _reciprocals);
        Finish(x, _space.Unload(x, _unused, _slotAt, _space.Size), work);
    }

    /// <summary>
    /// Solves for the column that is to enter the basis. In the same pass it solves for a second right-hand side, if there is
    /// one, whose solution is given only where x is nonzero.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void SolveEntering(SparseVector b, SparseVector x, SparseVector? second, double[] secondSolution)
    {
        Begin(b, x, _elimination.PositionOfRow, second?.Count ?? 0);
        if (second is not null)
            _space.Load(second, _elimination.PositionOfRow, new Pair(0, 1));
        int work = SolveLower();
        _spike.Count = _space.Copy(_spike.Positions, _spike.Values);
        work += _upperColumns.SolveBackward(_space, _reciprocals);
        Finish(x, _space.Unload(x, secondSolution, _slotAt, _space.Size), work);
    }

    /// <summary>Solves B' y = c, from slots to rows. The unit vector of the leaving slot must be solved for update.</summary>
    [MethodImpl(Kernel.Hot)]
    public void SolveTransposed(SparseVector c, SparseVector y, bool forUpdate = false)
    {
        Begin(c, y, _positionOfSlot);
        int work = _upperRows.SolveForward(_space, _reciprocals);
        if (forUpdate)
            _eta.Count = _space.Copy(_eta.Positions, _eta.Values);
        work += _lowerRows.SolveBackward(_space, _ones);
        Finish(y, _space.Unload(y, _unused, _elimination.RowAt, _rows), work);
    }

    /// <summary>Replaces a slot's column. <paramref name="pivot"/> is the solved entering column's entry in that slot.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Update(int slot, double pivot)
    {
        (int retired, int position) = (_positionOfSlot[slot], _space.Size);
        double reciprocal = _reciprocals[retired];
        _reciprocals[retired] = 0;
        _upperColumns.Activate(retired);
        _upperRows.Activate(retired);

        Unchecked<int> positions = _spike.Positions;
        Unchecked<double> values = _spike.Values, reciprocals = _reciprocals;
        int live = 0;
        for (int k = 0, count = _spike.Count; k < count; k++)
        {
            int p = positions[live] = positions[k];
            values[live] = values[k];
            live += reciprocals[p] != 0 ? 1 : 0;
        }
        _upperColumns.Extend(position, _spike.Positions.AsSpan(0, live), _spike.Values.AsSpan(0, live), _upperRows);

        Span<double> eta = _eta.Values.AsSpan(0, _eta.Count);
        double factor = -1 / reciprocal;
        foreach (ref double entry in eta)
            entry *= factor;
        _lowerRows.Extend(position, _eta.Positions.AsSpan(0, _eta.Count), eta, _lowerColumns);

        _changes[UpdateCount] = new Change(retired, reciprocal, _addedEntries, _wastedWork);
        (_slotAt[position], _positionOfSlot[slot], _reciprocals[position]) = (slot, position, reciprocal / pivot);
        _space.Size++;
        _wastedWork += (Work - _workAtUpdate) * (double)_addedEntries / (_entries + _addedEntries);
        _addedEntries += live + eta.Length + 2;
        _workAtUpdate = Work += 4 * (live + eta.Length);
    }

    /// <summary>Takes back the latest updates, until that many remain.</summary>
    public void UndoTo(int updateCount)
    {
        while (UpdateCount > updateCount)
        {
            int position = --_space.Size;
            Change change = _changes[UpdateCount];
            _upperColumns.Retract(position, _upperRows);
            _lowerRows.Retract(position, _lowerColumns);
            (_reciprocals[change.Retired], _positionOfSlot[_slotAt[position]]) = (change.Reciprocal, change.Retired);
            (_addedEntries, _wastedWork) = (change.AddedEntries, change.WastedWork);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private int SolveLower() => _space.IsSparse
        ? _lowerColumns.SolveForward(_space, _ones)
        : _firstLowerColumns.SolveForward(_space, _ones) + _lowerRows.Gather(_space, _rows);

    [MethodImpl(Kernel.Inline)]
    private void Begin(SparseVector source, SparseVector result, int[] positionOf, int moreNonzeros = 0)
    {
        _space.IsSparse = result.ExpectedDensity < SparseDensity && source.Count + moreNonzeros < SparseDensity * _rows;
        _space.Load(source, positionOf, new Pair(1, 0));
    }

    [MethodImpl(Kernel.Inline)]
    private void Finish(SparseVector result, int reached, int work)
    {
        result.ExpectedDensity += 0.1 * (reached / (_rows + 1.0) - result.ExpectedDensity);
        Work += work + 2 * reached + (_space.IsSparse ? _space.Size >> 7 : _space.Size);
    }

    private void Reserve(int capacity)
    {
        if (capacity <= _slotAt.Length)
            return;
        capacity = Math.Max(capacity, _slotAt.Length * 3 / 2);
        (_slotAt, _positionOfSlot) = (new int[capacity], new int[capacity]);
        (_reciprocals, _ones, _unused) = (new double[capacity], new double[capacity], new double[capacity]);
        _ones.AsSpan().Fill(1);
        _changes = new Change[Math.Min(capacity, 5000)];
        _space.Reserve(capacity);
        (_spike.Positions, _spike.Values) = (new int[capacity], new double[capacity]);
        (_eta.Positions, _eta.Values) = (new int[capacity], new double[capacity]);
    }

    private readonly record struct Change(int Retired, double Reciprocal, long AddedEntries, double WastedWork);

    /// <summary>A solve's result after the first of its two triangles.</summary>
    private sealed class Partial
    {
        public int[] Positions = [];
        public double[] Values = [];
        public int Count;
    }
}
