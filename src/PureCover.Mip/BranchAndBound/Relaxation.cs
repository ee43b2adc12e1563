using PureCover.Mip.Algebra;
using PureCover.Mip.BranchAndBound.Cuts;
using PureCover.Mip.Certificates;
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
    public const double FinestTolerance = 1e-12;
    private const double FineTolerance = 1e-10;

    private readonly SearchState _state;
    private readonly bool[] _followsDomain;
    private readonly List<Cut> _cuts = [];
    private Cut[]? _cutsInOrder;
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
    public IReadOnlyList<Cut> Cuts => _cuts;

    /// <summary>The solution of the last <see cref="Solve"/> that was optimal.</summary>
    public double[] Point { get; }

    public DualProof Proof { get; }

    /// <summary>Solves, and proves a bound: <see cref="Proof"/> holds it when the outcome is optimal.</summary>
    public LpOutcome Solve(bool polishes = false)
    {
        LpOutcome outcome = Estimate(long.MaxValue);
        if (outcome == LpOutcome.Optimal)
            outcome = polishes ? Polish(FineTolerance) : Prove();
        return outcome == LpOutcome.Optimal && Proof.LeansOnFarBound ? Polish(FinestTolerance) : outcome;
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

    public void Add(Cut cut)
    {
        Inequality row = cut.Row;
        (RowLower, RowUpper) = (Arrays.Grown(RowLower, RowCount + 1), Arrays.Grown(RowUpper, RowCount + 1));
        (RowLower[RowCount], RowUpper[RowCount]) = (double.NegativeInfinity, row.Side);
        Rows.Append(row.Columns, row.Values);
        Simplex.AddRow(row.Columns, row.Values, double.NegativeInfinity, row.Side);
        (cut.IsInLp, cut.Age) = (true, 0);
        _cuts.Add(cut);
        _cutsInOrder = null;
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
        _cutsInOrder = null;
    }

    public StoredBasis StoreBasis()
    {
        var statuses = new BasisStatus[Point.Length + RowCount];
        Simplex.GetBasis(statuses);
        return new StoredBasis(statuses, _cutsInOrder ??= [.. _cuts]);
    }

    /// <summary>Starts from a stored basis. The cuts that were tight in it come back, and those added since are basic.</summary>
    public void LoadBasis(StoredBasis basis)
    {
        BasisStatus[] statuses = basis.Statuses;
        if (basis.Cuts != _cutsInOrder)
        {
            int first = statuses.Length - basis.Cuts.Length;
            HashSet<Cut> tight = [];
            foreach (Cut cut in basis.Cuts.Where((_, k) => basis.Statuses[first + k] != BasisStatus.Basic))
            {
                tight.Add(cut);
                if (!cut.IsInLp)
                    Add(cut);
            }
            statuses = [.. statuses.AsSpan(0, first),
                .. _cuts.Select(cut => tight.Contains(cut) ? BasisStatus.AtUpper : BasisStatus.Basic)];
        }
        FollowDomain();
        Simplex.SetBasis(statuses);
    }

    public void ResetBasis()
    {
        FollowDomain();
        Simplex.SetBasis(
            [.. Enumerable.Repeat(BasisStatus.AtLower, Point.Length), .. Enumerable.Repeat(BasisStatus.Basic, RowCount)]);
    }

    private LpOutcome Polish(double tolerance)
    {
        LpOutcome outcome = Simplex.Polish(tolerance) == LpStatus.Optimal ? LpOutcome.Optimal : Estimate(long.MaxValue);
        return outcome == LpOutcome.Optimal ? Prove() : outcome;
    }

    private LpOutcome Prove()
    {
        Simplex.ColumnValues.CopyTo(Point);
        Proof.FromDuals(this, Simplex.RowDuals, Point);
        return IsCutOff() ? LpOutcome.Pruned : LpOutcome.Optimal;
    }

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
        if (!(Proof.Bound > 0) && Proof.LeansOnFarBound)
        {
            Simplex.RefineRay(LpStatus.Infeasible);
            Proof.FromRay(this, RayMender.Farkas(Rows.Transpose(), _state.Domain.Lower, _state.Domain.Upper, Simplex.FarkasRay));
        }
        if (!(Proof.Bound > 0))
            return false;
        _state.Conflicts.LearnFromRow(Proof.Columns, Proof.Values, Numerics.Feasibility - Proof.Constant);
        return true;
    }
}

/// <summary>The statuses of the columns, the problem's rows and then these cuts.</summary>
internal sealed record StoredBasis(BasisStatus[] Statuses, Cut[] Cuts);
