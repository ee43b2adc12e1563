// Computes from scratch what the exchanges keep up step by step, which sheds their rounding errors.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed partial class Tableau
{
    /// <summary>What a residual is multiplied by for a solve, so as not to pass for noise.</summary>
    private const double Magnification = 1 << 20;

    private int[] _basicBefore = [];

    /// <summary>Exchanges since the basic values were last computed afresh.</summary>
    public int StepsSinceRecompute { get; private set; }

    /// <summary>The longest move of a nonbasic variable since then. A long one and its undoing leave large errors.</summary>
    public double LongestMove { get; private set; }

    /// <summary>Factorises the basis. Returns true if it was singular and has been changed, which outdates all values.</summary>
    public bool Factorize()
    {
        (Vertex v, int m) = (Vertex, Lp.RowCount);
        Arrays.Grow(ref _basicBefore, m);
        v.Basic.AsSpan(0, m).CopyTo(_basicBefore);
        if (!Factor.Factorize(Lp.Columns, v.Basic.AsSpan(0, m)))
            return false;

        for (int slot = 0; slot < m; slot++)
        {
            int j = _basicBefore[slot];
            if (v.Basic[slot] != j)
                v.Place(j, v.Upper[j] - v.BasicValue[slot] < v.BasicValue[slot] - v.Lower[j]);
        }
        for (int slot = 0; slot < m; slot++)
        {
            v.MakeBasic(v.Basic[slot], slot);
            v.Weight[slot] = v.Basic[slot] == _basicBefore[slot] ? v.Weight[slot] : 1;
        }
        (Factor.PivotThreshold, v.MayBeDualInfeasible) = (0.5, true);
        return true;
    }

    /// <summary>Computes the basic values, their bounds and the objective.</summary>
    /// <param name="refine">Whether to correct the values at hand by their residual, which gains the last digits.</param>
    [MethodImpl(Kernel.Hot)]
    public void ComputeValues(bool refine = false)
    {
        (Vertex v, int n, int m) = (Vertex, Lp.ColumnCount, Lp.RowCount);
        _moves.Clear();
        if (!refine)
            v.BasicValue.AsSpan(0, m).Clear();
        Unchecked<int> start = Lp.Columns.Start, index = Lp.Columns.Index, basic = v.Basic;
        Unchecked<double> entry = Lp.Columns.Value, residual = _input.Value, value = v.Value, basicValue = v.BasicValue;
        for (int slot = 0; slot < m; slot++)
            value[basic[slot]] = basicValue[slot];
        v.Value.AsSpan(n, m).CopyTo(_input.Value);
        for (int j = 0; j < n; j++)
        {
            double x = value[j];
            if (x == 0)
                continue;
            for (int k = start[j], end = start[j + 1]; k < end; k++)
                residual[index[k]] += x * entry[k];
        }
        SolveInput(transposed: false, refine ? Magnification : 1);
        for (int slot = 0; slot < m; slot++)
        {
            value[basic[slot]] = 0;
            basicValue[slot] -= _full.Value[slot];
            LoadBounds(slot);
        }
        Pricing.TouchAll();
        ComputeObjective();
        (StepsSinceRecompute, LongestMove) = (0, 0);
        _work += Lp.Columns.EntryCount / 2 + n + 4 * m;
    }

    /// <summary>Computes the reduced costs, with one round of iterative refinement if asked.</summary>
    public void ComputeDuals(bool refine = false)
    {
        Vertex v = Vertex;
        v.Cost.AsSpan(0, Lp.VariableCount).CopyTo(v.Dual);
        PriceOut(1);
        if (refine)
            PriceOut(Magnification);
        foreach (int j in v.Basic.AsSpan(0, Lp.RowCount))
            v.Dual[j] = 0;
    }

    [MethodImpl(Kernel.Hot)]
    public void ComputeObjective()
    {
        Vertex v = Vertex;
        Unchecked<double> cost = v.Cost, value = v.Value;
        double sum = 0;
        for (int j = 0, count = Lp.VariableCount; j < count; j++)
            sum += cost[j] * value[j];
        for (int slot = 0, m = Lp.RowCount; slot < m; slot++)
            sum += cost[v.Basic[slot]] * v.BasicValue[slot];
        v.Objective = sum;
        _work += Lp.VariableCount;
    }

    /// <summary>Corrects <see cref="Rho"/> by its residual, for the last digits of a Farkas ray.</summary>
    public void RefineRho(int slot)
    {
        for (int k = 0, n = Lp.ColumnCount; k < Lp.RowCount; k++)
        {
            int j = Vertex.Basic[k];
            _input.Value[k] = (k == slot ? 1 : 0) - (j < n ? Lp.Columns.Dot(j, Rho.Value) : Rho.Value[j - n]);
        }
        SolveInput(transposed: true, Magnification);
        foreach (int i in _full.Indices)
            Rho.Add(i, _full.Value[i]);
    }

    /// <summary>Corrects <see cref="Column"/> by its residual, for the last digits of an unbounded ray.</summary>
    public void RefineColumn(int variable)
    {
        Lp.AddColumn(variable, 1, _input);
        foreach (int slot in Column.Indices)
            Lp.AddColumn(Vertex.Basic[slot], -Column.Value[slot], _input);
        SolveInput(transposed: false, Magnification);
        foreach (int slot in _full.Indices)
            Column.Add(slot, _full.Value[slot]);
    }

    /// <summary>Goes back to the true costs.</summary>
    public void RestoreCosts()
    {
        Vertex v = Vertex;
        if (!v.AreCostsShifted)
            return;
        Lp.Cost.AsSpan(0, Lp.VariableCount).CopyTo(v.Cost);
        (v.AreCostsShifted, v.AreCostsPerturbed, v.MayBeDualInfeasible) = (false, false, true);
        ComputeDuals();
        ComputeObjective();
    }

    /// <summary>Subtracts from the reduced costs the combination of rows that makes those of the basis zero.</summary>
    [MethodImpl(Kernel.Hot)]
    private void PriceOut(double magnification)
    {
        Unchecked<int> start = Lp.Rows.Start, index = Lp.Rows.Index, basic = Vertex.Basic;
        Unchecked<double> entry = Lp.Rows.Value, dual = Vertex.Dual;
        int n = Lp.ColumnCount;
        for (int slot = 0, m = Lp.RowCount; slot < m; slot++)
            _input.Value[slot] = dual[basic[slot]];
        SolveInput(transposed: true, magnification);
        foreach (int i in _full.Indices)
        {
            double y = _full.Value[i];
            dual[n + i] -= y;
            for (int k = start[i], end = start[i + 1]; k < end; k++)
                dual[index[k]] -= y * entry[k];
            _work += start[i + 1] - start[i] + 4;
        }
    }

    /// <summary>Solves for the input, which was filled densely.</summary>
    [MethodImpl(Kernel.Hot)]
    private void SolveInput(bool transposed, double magnification)
    {
        Unchecked<int> index = _input.Index;
        Unchecked<double> value = _input.Value;
        int count = 0;
        for (int i = 0, m = Lp.RowCount; i < m; i++)
        {
            index[count] = i;
            count += (value[i] *= magnification) != 0 ? 1 : 0;
        }
        _input.Count = count;
        _full.ExpectedDensity = 1;
        if (transposed)
            Factor.SolveTransposed(_input, _full);
        else
            Factor.Solve(_input, _full);
        _input.Clear();
        if (magnification == 1)
            return;
        foreach (int i in _full.Indices)
            _full.Value[i] /= magnification;
    }
}
