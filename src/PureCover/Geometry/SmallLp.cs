namespace PureCover.Geometry;

/// <summary>
/// A linear programme in a handful of bounded variables, solved to nearly full precision. Geometry needs it because its tolerance
/// is far finer than the engine's. It is the dual simplex method on a dense vertex: the most violated row replaces one of those
/// that define the vertex. Rows may be added between solves.
/// </summary>
internal sealed class SmallLp
{
    private const double LeastPivot = 1e-11;
    private const int MostSteps = 2000;

    private readonly int _size;
    private readonly double[] _costs;
    private readonly List<(double[] Coefficients, double Limit)> _rows = [];
    private readonly int[] _active;
    private readonly double[,] _inverse, _matrix;

    /// <summary>Maximises costs · x for lower ≤ x ≤ upper, all finite.</summary>
    public SmallLp(double[] costs, double[] lower, double[] upper)
    {
        (_size, _costs) = (costs.Length, costs);
        _active = new int[_size];
        (_inverse, _matrix) = (new double[_size, _size], new double[_size, _size]);
        Solution = new double[_size];
        for (int j = 0; j < _size; j++)
        {
            double[] up = new double[_size], down = new double[_size];
            (up[j], down[j]) = (1, -1);
            Add(up, upper[j]);
            Add(down, -lower[j]);
            _active[j] = costs[j] >= 0 ? 2 * j : 2 * j + 1;
        }
    }

    public enum Verdict
    {
        Solved,
        Infeasible,
        Failed,
    }

    public double[] Solution { get; }

    /// <summary>Adds coefficients · x ≤ limit, and keeps the array.</summary>
    public void Add(double[] coefficients, double limit) => _rows.Add((coefficients, limit));

    /// <summary>Finds the best point that violates no row by more than the tolerance.</summary>
    public Verdict Solve(double tolerance)
    {
        for (int step = 0; step < MostSteps && Invert(); step++)
        {
            for (int j = 0; j < _size; j++)
            {
                Solution[j] = 0;
                for (int k = 0; k < _size; k++)
                    Solution[j] += _inverse[j, k] * _rows[_active[k]].Limit;
            }

            // Late on, the first violated row is taken instead of the worst: Bland's rule, which cannot cycle.
            int entering = ViolatedRow(tolerance, takeFirst: step > 20 * _size);
            if (entering < 0)
                return Verdict.Solved;
            int leaving = RatioTest(_rows[entering].Coefficients);
            if (leaving < 0)
                return Verdict.Infeasible;
            _active[leaving] = entering;
        }

        return Verdict.Failed;
    }

    private int ViolatedRow(double tolerance, bool takeFirst)
    {
        int worst = -1;
        for (int i = 0; i < _rows.Count && !(takeFirst && worst >= 0); i++)
        {
            (double[] coefficients, double limit) = _rows[i];
            double excess = -limit;
            for (int j = 0; j < _size; j++)
                excess += coefficients[j] * Solution[j];
            if (excess > tolerance && Array.IndexOf(_active, i) < 0)
                (worst, tolerance) = (i, excess);
        }

        return worst;
    }

    private int RatioTest(double[] entering)
    {
        int leaving = -1;
        double least = double.PositiveInfinity;
        for (int k = 0; k < _size; k++)
        {
            double pivot = 0, dual = 0;
            for (int j = 0; j < _size; j++)
            {
                pivot += entering[j] * _inverse[j, k];
                dual += _costs[j] * _inverse[j, k];
            }

            double ratio = Math.Max(dual, 0) / pivot;
            if (pivot > LeastPivot && (ratio < least || (ratio == least && _active[k] < _active[leaving])))
                (leaving, least) = (k, ratio);
        }

        return leaving;
    }

    // Gauss-Jordan elimination with partial pivoting, afresh at each step so that no error builds up.
    private bool Invert()
    {
        for (int i = 0; i < _size; i++)
        {
            for (int j = 0; j < _size; j++)
                (_matrix[i, j], _inverse[i, j]) = (_rows[_active[i]].Coefficients[j], i == j ? 1 : 0);
        }

        for (int column = 0; column < _size; column++)
        {
            int best = column;
            for (int i = column + 1; i < _size; i++)
                best = Math.Abs(_matrix[i, column]) > Math.Abs(_matrix[best, column]) ? i : best;
            double pivot = _matrix[best, column];
            if (pivot == 0)
                return false;
            for (int j = 0; j < _size; j++)
            {
                (_matrix[best, j], _matrix[column, j]) = (_matrix[column, j], _matrix[best, j] / pivot);
                (_inverse[best, j], _inverse[column, j]) = (_inverse[column, j], _inverse[best, j] / pivot);
            }

            for (int i = 0; i < _size; i++)
            {
                double factor = _matrix[i, column];
                for (int j = 0; j < _size && i != column && factor != 0; j++)
                {
                    _matrix[i, j] -= factor * _matrix[column, j];
                    _inverse[i, j] -= factor * _inverse[column, j];
                }
            }
        }

        return true;
    }
}
