// Changes between solves. Each keeps as much of the factors and the solution as it can, and marks the rest stale.
using System.Runtime.InteropServices;
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed partial class SimplexSolver
{
    private readonly Vertex _saved = new();
    private int _savedGeneration = -1, _savedUpdates;
    private double[] _weightOf = [];
    private BasisStatus[] _wanted = [];

    public void SetColumnBounds(int column, double lower, double upper) => ChangeBounds(column, lower, upper);

    public void SetRowBounds(int row, double lower, double upper) => ChangeBounds(ColumnCount + row, -upper, -lower);

    public void SetCost(int column, double cost)
    {
        double scaled = cost * _lp.Scale[column] * _lp.CostFactor;
        if (scaled == _lp.Cost[column])
            return;
        _vertex.Cost[column] = _lp.Cost[column] = scaled;
        _stale |= Stale.Duals;
    }

    /// <summary>Takes every bound and cost from a problem with the same matrix.</summary>
    [MethodImpl(Kernel.Hot)]
    public void SetBoundsAndCosts(FlatProblem problem)
    {
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            SetCost(j, problem.Cost[j]);
            SetColumnBounds(j, problem.Lower[j], problem.Upper[j]);
        }
        for (int i = 0; i < problem.RowCount; i++)
            SetRowBounds(i, problem.RowLower[i], problem.RowUpper[i]);
        _lp.Offset = problem.Offset;
    }

    /// <summary>Whether these costs are of about the size that the scaling was chosen for.</summary>
    public bool SuitsCosts(double[] costs) => _lp.CostFactorFor(costs) / _lp.CostFactor is > 1.0 / 64 and < 64;

    /// <summary>Adds a row, whose logical variable becomes basic.</summary>
    public void AddRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double lower, double upper)
    {
        _lp.AddRow(columns, values);
        _vertex.Reserve(_lp.VariableCount, RowCount);
        StartRow(RowCount - 1, lower, upper);
        (_stale, _known) = (_stale | Stale.Sizes | Stale.Factors | Stale.Values, Results.None);
    }

    /// <summary>Removes the flagged rows. If their logical variables are basic, the rest of the basis stays optimal.</summary>
    public void RemoveRows(ReadOnlySpan<bool> remove)
    {
        (Vertex v, int n) = (_vertex, ColumnCount);
        remove = remove.Slice(0, RowCount);
        for (int i = 0; i < remove.Length; i++)
            v.CrossedCount -= remove[i] && v.Lower[n + i] > v.Upper[n + i] ? 1 : 0;
        RememberWeights();
        Arrays.Remove(_weightOf.AsSpan(n), remove);
        Arrays.Remove(v.Lower.AsSpan(n), remove);
        Arrays.Remove(v.Upper.AsSpan(n), remove);
        Arrays.Remove(v.Cost.AsSpan(n), remove);
        Arrays.Remove(v.Status.AsSpan(n), remove);
        _lp.RemoveRows(remove);
        Install(v.Status);
        _stale = Stale.Everything;
    }

    public BasisStatus RowStatus(int row) => Mirrored(_vertex.Status[ColumnCount + row]);

    /// <summary>Writes the statuses of the columns, then those of the rows.</summary>
    public void GetBasis(Span<BasisStatus> statuses)
    {
        _vertex.Status.AsSpan(0, _lp.VariableCount).CopyTo(statuses);
        foreach (ref BasisStatus status in statuses.Slice(ColumnCount, RowCount))
            status = Mirrored(status);
    }

    /// <summary>Starts the next solve from these statuses. A basis that is singular or of the wrong size is mended.</summary>
    [MethodImpl(Kernel.Hot)]
    public void SetBasis(ReadOnlySpan<BasisStatus> statuses)
    {
        (Vertex v, int count) = (_vertex, _lp.VariableCount);
        Arrays.Grow(ref _wanted, count);
        statuses.Slice(0, count).CopyTo(_wanted);
        foreach (ref BasisStatus status in _wanted.AsSpan(ColumnCount, RowCount))
            status = Mirrored(status);
        if (MemoryMarshal.AsBytes(_wanted.AsSpan(0, count)).SequenceEqual(MemoryMarshal.AsBytes(v.Status.AsSpan(0, count))))
            return;
        RememberWeights();
        Install(_wanted);
        _isCold = false;
    }

    /// <summary>
    /// Remembers the basis, the bounds and the solution. Rows and costs must not change before they are restored.
    /// </summary>
    public void SaveState()
    {
        if (_tableau.Factor.IsWorn)
            _stale |= Stale.Factors;
        Refresh();
        _saved.CopyFrom(_vertex, _lp.VariableCount, RowCount);
        (_savedGeneration, _savedUpdates) = (_tableau.Factor.Generation, _tableau.Factor.UpdateCount);
    }

    /// <summary>
    /// Goes back to the saved state, which stays saved. The factors are rolled back if they have only been updated.
    /// </summary>
    public void RestoreState()
    {
        _vertex.CopyFrom(_saved, _lp.VariableCount, RowCount);
        _tableau.ForgetMoves();
        _tableau.Pricing.TouchAll();
        _tableau.CountWork(_lp.VariableCount);
        (_stale, _known) = (Stale.None, Results.None);
        if (_savedGeneration == _tableau.Factor.Generation)
            _tableau.Factor.UndoTo(_savedUpdates);
        else if (_tableau.Factorize())
            (_stale, _savedGeneration) = (Stale.Values | Stale.Duals, -1);
        else
            (_savedGeneration, _savedUpdates) = (_tableau.Factor.Generation, 0);
    }

    /// <summary>A logical variable is minus its row's activity, so their bounds change places.</summary>
    private static BasisStatus Mirrored(BasisStatus status) =>
        status <= BasisStatus.AtUpper ? status ^ BasisStatus.AtUpper : status;

    private void StartRow(int row, double lower, double upper)
    {
        (Vertex v, int j) = (_vertex, ColumnCount + row);
        (v.Lower[j], v.Upper[j], v.Cost[j], v.Weight[row], v.BasicValue[row]) = (0, 0, 0, 1, 0);
        StoreBounds(j, -upper, -lower);
        v.MakeBasic(j, row);
    }

    /// <summary>Returns whether the bounds have changed.</summary>
    [MethodImpl(Kernel.Inline)]
    private bool StoreBounds(int j, double lower, double upper)
    {
        Vertex v = _vertex;
        (lower, upper) = (lower / _lp.Scale[j], upper / _lp.Scale[j]);
        if (lower == v.Lower[j] && upper == v.Upper[j])
            return false;
        v.CrossedCount += (lower > upper ? 1 : 0) - (v.Lower[j] > v.Upper[j] ? 1 : 0);
        (v.Lower[j], v.Upper[j]) = (lower, upper);
        return true;
    }

    [MethodImpl(Kernel.Hot)]
    private void ChangeBounds(int j, double lower, double upper)
    {
        Vertex v = _vertex;
        if (!StoreBounds(j, lower, upper))
            return;
        bool followsValues = (_stale & Stale.Values) == 0;
        if (v.Status[j] == BasisStatus.Basic)
        {
            _tableau.LoadBounds(v.SlotOf[j]);
            if (followsValues)
                _tableau.Pricing.Touch(v.SlotOf[j]);
            return;
        }
        bool isIndifferent = (_stale & Stale.Duals) != 0 || Math.Abs(v.Dual[j]) <= _lp.DualTolerance[j];
        bool preferUpper = isIndifferent ? v.Status[j] == BasisStatus.AtUpper : v.Dual[j] < 0;
        if (followsValues)
            _tableau.MoveToBound(j, preferUpper);
        else
            v.Place(j, preferUpper);
        v.MayBeDualInfeasible |= v.DualInfeasibility(j) > _lp.DualTolerance[j];
    }

    /// <summary>A variable that stays basic keeps its weight, which is then a good guess.</summary>
    private void RememberWeights()
    {
        Arrays.Grow(ref _weightOf, _lp.VariableCount);
        _weightOf.AsSpan(0, _lp.VariableCount).Fill(1);
        for (int slot = 0; slot < RowCount; slot++)
            _weightOf[_vertex.Basic[slot]] = _vertex.Weight[slot];
    }

    /// <summary>
    /// Takes the first basic variables that fit, logical ones first, and fills any slots left with other logicals.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Install(BasisStatus[] statuses)
    {
        (Vertex v, int m, int slot) = (_vertex, RowCount, 0);
        for (int j = _lp.VariableCount - 1; j >= 0; j--)
        {
            if (statuses[j] == BasisStatus.Basic && slot < m)
                v.MakeBasic(j, slot++);
            else
                v.Place(j, statuses[j] == BasisStatus.AtUpper);
        }
        for (int j = ColumnCount; slot < m; j++)
        {
            if (v.Status[j] != BasisStatus.Basic)
                v.MakeBasic(j, slot++);
        }
        for (slot = 0; slot < m; slot++)
            v.Weight[slot] = _weightOf[v.Basic[slot]];
        _lp.Cost.AsSpan(0, _lp.VariableCount).CopyTo(v.Cost);
        (v.AreCostsShifted, v.AreCostsPerturbed) = (false, false);
        (_stale, _known) = (_stale | Stale.Basis, Results.None);
        _tableau.CountWork(4L * _lp.VariableCount);
    }
}
