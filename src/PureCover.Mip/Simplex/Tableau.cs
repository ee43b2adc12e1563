// The simplex tableau, never formed: a vertex and its factors, from which one row or column is computed when it is needed.
// The dual and the primal method choose their pivots differently, and then share the exchange.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed partial class Tableau
{
    private const double LeastWeight = 1e-4;

    private readonly SparseVector _input = new(), _moves = new(), _movesSolved = new(), _full = new();

    /// <summary>The basis inverse times rho, which the weights need where <see cref="Column"/> is nonzero.</summary>
    private double[] _tau = [];
    private long _work;

    public Tableau(ScaledLp lp, int seed)
    {
        (Lp, Random) = (lp, new SeededRandom(seed));
        Pricing = new DualPricing(Vertex);
        Row = new PivotRow(lp, Vertex);
        Vertex.Reserve(lp.VariableCount, lp.RowCount);
    }

    public ScaledLp Lp { get; }

    public Vertex Vertex { get; } = new();

    public BasisFactor Factor { get; } = new();

    public DualPricing Pricing { get; }

    public SeededRandom Random { get; }

    /// <summary>The row of the basis inverse last computed.</summary>
    public SparseVector Rho { get; } = new();

    public PivotRow Row { get; }

    /// <summary>The tableau column last computed, by slot.</summary>
    public SparseVector Column { get; } = new();

    public long Work => _work + Factor.Work + Pricing.Work + Row.Work;

    /// <summary>Fits the work space to the LP's rows.</summary>
    public void Resize()
    {
        foreach (SparseVector vector in (ReadOnlySpan<SparseVector>)[_input, _moves, _movesSolved, _full, Rho, Column])
        {
            vector.Clear();
            vector.Reserve(Lp.RowCount);
        }
        Arrays.Grow(ref _tau, Lp.RowCount);
        Pricing.Resize(Lp.RowCount);
        Row.Resize();
    }

    /// <summary>Computes <see cref="Rho"/> for a slot, and with it the slot's exact weight.</summary>
    [MethodImpl(Kernel.Hot)]
    public void ComputeRho(int slot)
    {
        _input.Add(slot, 1);
        Factor.SolveTransposed(_input, Rho, forUpdate: true);
        _input.Clear();
        Vertex.Weight[slot] = Kernel.Max(LeastWeight, Rho.SquaredNorm());
        Pricing.Touch(slot);
    }

    /// <summary>Computes <see cref="Column"/>. An exchange can follow only if <see cref="Rho"/> is the leaving slot's.</summary>
    [MethodImpl(Kernel.Hot)]
    public void ComputeColumn(int variable, bool forExchange = true)
    {
        Lp.AddColumn(variable, 1, _input);
        Factor.SolveEntering(_input, Column, forExchange ? Rho : null, _tau);
        _input.Clear();
    }

    /// <summary>Puts a nonbasic variable at a bound. The basic values follow at <see cref="ApplyMoves"/>.</summary>
    [MethodImpl(Kernel.Hot)]
    public void MoveToBound(int variable, bool preferUpper)
    {
        double before = Vertex.Value[variable];
        Vertex.Place(variable, preferUpper);
        double distance = Vertex.Value[variable] - before;
        if (distance == 0)
            return;
        Vertex.Objective += distance * Vertex.Dual[variable];
        Lp.AddColumn(variable, distance, _moves);
        LongestMove = Kernel.Max(LongestMove, Math.Abs(distance));
        _work += 20;
    }

    [MethodImpl(Kernel.Hot)]
    public void ApplyMoves()
    {
        if (_moves.Count == 0)
            return;
        Factor.Solve(_moves, _movesSolved);
        _moves.Clear();
        Step(_movesSolved, 1);
    }

    public void ForgetMoves() => _moves.Clear();

    /// <summary>Subtracts a multiple of a solved column from the basic values.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Step(SparseVector column, double length)
    {
        Unchecked<double> value = Vertex.BasicValue, entry = column.Value;
        foreach (int slot in column.Indices)
            value[slot] -= length * entry[slot];
        Pricing.Touch(column.Indices);
    }

    /// <summary>
    /// Swaps a slot's variable for the entering one, which moves by <paramref name="length"/>. Needs <see cref="Rho"/> and
    /// <see cref="Row"/> for the slot, and <see cref="Column"/> for the entering variable.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void Exchange(int slot, int entering, double length, bool leavesAtUpper)
    {
        Vertex v = Vertex;
        (int leaving, double pivot) = (v.Basic[slot], Column.Value[slot]);
        double dualStep = v.Dual[entering] / pivot;
        v.Objective += v.Dual[entering] * length;
        if (dualStep != 0)
            StepDuals(dualStep);
        StepValuesAndWeights(slot, length);

        v.BasicValue[slot] = v.Value[entering] + length;
        v.MakeBasic(entering, slot);
        LoadBounds(slot);
        v.Place(leaving, leavesAtUpper);
        v.Dual[leaving] = -dualStep;
        Factor.Update(slot, pivot);
        StepsSinceRecompute++;
        _work += 150 + 3 * Column.Count;
    }

    [MethodImpl(Kernel.Inline)]
    public void LoadBounds(int slot)
    {
        Vertex v = Vertex;
        int j = v.Basic[slot];
        double tolerance = Lp.PrimalTolerance[j];
        (v.BasicLower[slot], v.BasicUpper[slot]) = (v.Lower[j] - tolerance, v.Upper[j] + tolerance);
    }

    /// <summary>Whether a pivot, computed once from its row and once from its column, shows the factors to be sound.</summary>
    [MethodImpl(Kernel.Hot)]
    public bool IsPivotAccurate(double fromRow, double fromColumn)
    {
        double error = Math.Abs(fromRow - fromColumn) / Math.Abs(fromColumn);
        if (error <= 1e-7)
            return true;
        if (Factor.UpdateCount < 10)
            Factor.PivotThreshold = 0.5;
        return Factor.UpdateCount == 0 && error <= 1e-3;
    }

    public void CountWork(long work) => _work += work;

    [MethodImpl(Kernel.Hot)]
    private void StepDuals(double step)
    {
        Unchecked<int> variables = Row.Variables;
        Unchecked<double> entries = Row.Entries, dual = Vertex.Dual;
        for (int k = 0, count = Row.Count; k < count; k++)
            dual[variables[k]] -= step * entries[k];
    }

    [MethodImpl(Kernel.Hot)]
    private void StepValuesAndWeights(int slot, double length)
    {
        Unchecked<double> value = Vertex.BasicValue, weight = Vertex.Weight, entry = Column.Value, tau = _tau;
        double pivot = entry[slot], pivotWeight = weight[slot] / (pivot * pivot), cross = -2 / pivot;
        foreach (int i in Column.Indices)
        {
            double a = entry[i];
            value[i] -= length * a;
            weight[i] = Kernel.Max(LeastWeight, weight[i] + a * (a * pivotWeight + cross * tau[i]));
        }
        weight[slot] = Kernel.Max(LeastWeight, pivotWeight);
        Pricing.Touch(Column.Indices);
    }
}
