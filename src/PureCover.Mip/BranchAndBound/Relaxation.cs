using PureCover.Mip.Algebra;
using PureCover.Mip.Simplex;

namespace PureCover.Mip.BranchAndBound;

internal enum LpOutcome
{
    Optimal,

    /// <summary>Proven infeasible, or proven worse than the cutoff.</summary>
    Pruned,
    Unbounded,
    Limit,
    Failed,
}

/// <summary>The LP of the current node: the problem's rows, then the cuts, within the domain's bounds.</summary>
internal sealed class Relaxation
{
    private const double FineTolerance = 1e-10;

    private readonly SearchState _state;
    private readonly bool[] _followsDomain;
    private readonly List<Cuts.Cut> _cuts = [];
    private bool[] _remove = [];

    public Relaxation(SearchState state)
    {
        _state = state;
        FlatProblem flat = state.Problem.Flat;
        Simplex = new SimplexSolver(flat, state.Budget, state.Settings.Seed);
        Rows = flat.Columns.Transpose();
        (RowLower, RowUpper) = ([.. flat.RowLower], [.. flat.RowUpper]);
        Proof = new DualProof(state.Problem, state.Domain, state.Budget);
        Point = new double[flat.ColumnCount];

        // Bounds deduced for continuous columns mostly follow from the rows, and would only make the LP degenerate.
        _followsDomain = [.. flat.IsInteger];
        foreach (int column in state.Thresholds?.Columns ?? [])
            _followsDomain[column] = true;
    }

    public SimplexSolver Simplex { get; }

    public SparseMatrix Rows { get; }

    public double[] RowLower { get; private set; }

    public double[] RowUpper { get; private set; }

    public int RowCount => Rows.LineCount;

    /// <summary>The rows after the problem's own.</summary>
    public IReadOnlyList<Cuts.Cut> Cuts => _cuts;

    /// <summary>Rises whenever rows are removed, which outdates stored bases.</summary>
    public int Epoch { get; private set; }

    /// <summary>The solution of the last <see cref="Solve"/> that was optimal.</summary>
    public double[] Point { get; }

    public DualProof Proof { get; }

    /// <summary>Solves, and proves a bound: <see cref="Proof"/> holds it when the outcome is optimal.</summary>
    public LpOutcome Solve(bool polishes = false)
    {
        LpOutcome outcome = Estimate(long.MaxValue);
        if (outcome == LpOutcome.Optimal && polishes && Simplex.Polish(FineTolerance) != LpStatus.Optimal)
            outcome = Estimate(long.MaxValue);
        if (outcome != LpOutcome.Optimal)
            return outcome;
        Simplex.ColumnValues.CopyTo(Point);
        Proof.FromDuals(this, Simplex.RowDuals, Point);
        return IsCutOff() ? LpOutcome.Pruned : outcome;
    }

    /// <summary>Solves, but proves only a pruning, and leaves <see cref="Point"/> alone.</summary>
    public LpOutcome Estimate(long iterationLimit)
    {
        FollowDomain();
        double cutoff = _state.Cutoff;
        LpStatus status = Simplex.Solve(cutoff, iterationLimit);
        if (status == LpStatus.Cutoff || (status == LpStatus.Optimal && Simplex.Objective > cutoff))
        {
            Proof.FromDuals(this, Simplex.RowDuals, Simplex.ColumnValues);
            if (IsCutOff())
                return LpOutcome.Pruned;
            status = Simplex.Solve(double.PositiveInfinity, iterationLimit);
        }
        return status switch
        {
            LpStatus.Optimal => LpOutcome.Optimal,
            LpStatus.Infeasible when IsProvenInfeasible() => LpOutcome.Pruned,
            LpStatus.Unbounded => LpOutcome.Unbounded,
            LpStatus.Limit => LpOutcome.Limit,
            _ => LpOutcome.Failed,
        };
    }

    /// <summary>Remembers the simplex's state, for a look ahead that ends with <see cref="Restore"/>.</summary>
    public void Save()
    {
        FollowDomain();
        Simplex.SaveState();
    }

    /// <summary>Goes back to the saved state. The domain must be back at the bounds it had then.</summary>
    public void Restore()
    {
        _state.Domain.TakeChanged();
        Simplex.RestoreState();
    }

    public void Add(Cuts.Cut cut)
    {
        Inequality row = cut.Row;
        (RowLower, RowUpper) = (Arrays.Grown(RowLower, RowCount + 1), Arrays.Grown(RowUpper, RowCount + 1));
        (RowLower[RowCount], RowUpper[RowCount]) = (double.NegativeInfinity, row.Side);
        Rows.Append(row.Columns, row.Values);
        Simplex.AddRow(row.Columns, row.Values, double.NegativeInfinity, row.Side);
        (cut.IsInLp, cut.Age) = (true, 0);
        _cuts.Add(cut);
    }

    /// <summary>Ages the cuts that are slack in the solution at hand, and renews the others.</summary>
    public void AgeCuts()
    {
        int first = _state.Problem.RowCount;
        for (int k = 0; k < _cuts.Count; k++)
            _cuts[k].Age = Simplex.RowStatus(first + k) == BasisStatus.Basic ? _cuts[k].Age + 1 : 0;
    }

    /// <summary>Removes the slack cuts of at least this age, if there are enough of them. They stay in the pool.</summary>
    public void RemoveCuts(int age, int leastCount = 1)
    {
        int first = _state.Problem.RowCount;
        Arrays.Grow(ref _remove, RowCount);
        int count = 0;
        for (int k = 0; k < _cuts.Count; k++)
        {
            _remove[first + k] = _cuts[k].Age >= age && !_cuts[k].IsLazy && Simplex.RowStatus(first + k) == BasisStatus.Basic;
            count += _remove[first + k] ? 1 : 0;
        }
        if (count < leastCount)
            return;
        int kept = first;
        for (int k = 0; k < _cuts.Count; k++)
        {
            if (_remove[first + k])
                (_cuts[k].IsInLp, _cuts[k].Age) = (false, 0);
            else
                RowUpper[kept++] = _cuts[k].Row.Side;
        }
        Simplex.RemoveRows(_remove.AsSpan(0, RowCount));
        Rows.RemoveLines(_remove);
        _cuts.RemoveAll(cut => !cut.IsInLp);
        Epoch++;
    }

    public StoredBasis StoreBasis()
    {
        var statuses = new BasisStatus[Point.Length + RowCount];
        Simplex.GetBasis(statuses);
        return new StoredBasis(statuses, Epoch);
    }

    /// <summary>Starts from a stored basis if its rows are all still there. Rows added since then are basic.</summary>
    public void LoadBasis(StoredBasis basis)
    {
        if (basis.Epoch != Epoch)
            return;
        BasisStatus[] statuses = basis.Statuses;
        if (statuses.Length < Point.Length + RowCount)
            statuses = [.. statuses, .. Enumerable.Repeat(BasisStatus.Basic, Point.Length + RowCount - statuses.Length)];
        FollowDomain();
        Simplex.SetBasis(statuses);
    }

    public void ResetBasis() => LoadBasis(new StoredBasis([.. Enumerable.Repeat(BasisStatus.AtLower, Point.Length)], Epoch));

    private void FollowDomain()
    {
        Inference.Domain domain = _state.Domain;
        foreach (int column in domain.TakeChanged())
        {
            if (_followsDomain[column])
                Simplex.SetColumnBounds(column, domain.Lower[column], domain.Upper[column]);
        }
    }

    private bool IsCutOff()
    {
        if (!(Proof.Bound > _state.Cutoff))
            return false;
        _state.Conflicts.LearnFromRow(Proof.Columns, Proof.Values, _state.Cutoff - Proof.Constant);
        return true;
    }

    private bool IsProvenInfeasible()
    {
        Proof.FromRay(this, Simplex.FarkasRay);
        if (!(Proof.Bound > 0))
            return false;
        _state.Conflicts.LearnFromRow(Proof.Columns, Proof.Values, Numerics.Feasibility - Proof.Constant);
        return true;
    }
}

internal sealed record StoredBasis(BasisStatus[] Statuses, int Epoch);
