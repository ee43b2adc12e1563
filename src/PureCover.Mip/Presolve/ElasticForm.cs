// The LP that minimises the sum of a problem's row violations. It always has an optimum, with duals no larger than the
// penalties, so it stays well conditioned where a barely infeasible problem drives the simplex to a nearly singular basis.
// Its duals are a Farkas ray if the optimum is above zero, and its basis is feasible if not.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Presolve;

internal sealed class ElasticForm
{
    private readonly FlatProblem _problem;
    private readonly List<int> _rowOfViolation = [];

    public ElasticForm(FlatProblem problem)
    {
        (_problem, SparseMatrix rows) = (problem, problem.Columns.Transpose());
        SparseMatrix columns = rows.Transpose();
        for (int i = 0; i < problem.RowCount; i++)
        {
            double size = rows.Length(i) == 0 ? 1 : rows.Values(i).ToArray().Max(Math.Abs);
            foreach (double entry in (ReadOnlySpan<double>)[size, -size])
            {
                if (double.IsInfinity(entry > 0 ? problem.RowLower[i] : problem.RowUpper[i]))
                    continue;
                columns.Append([i], [entry]);
                _rowOfViolation.Add(i);
            }
        }
        int added = _rowOfViolation.Count;
        Elastic = problem with
        {
            Columns = columns,
            Cost = [.. new double[problem.ColumnCount], .. Enumerable.Repeat(1.0, added)],
            Lower = [.. problem.Lower, .. new double[added]],
            Upper = [.. problem.Upper, .. Enumerable.Repeat(double.PositiveInfinity, added)],
            IsInteger = new bool[columns.LineCount],
            Offset = 0,
        };
    }

    public FlatProblem Elastic { get; }

    /// <summary>The duals, less any that rounding has left facing an infinite side.</summary>
    public double[] Ray(LpAnswer answer) =>
        [.. answer.Duals.Select((y, i) => double.IsInfinity(y > 0 ? _problem.RowLower[i] : _problem.RowUpper[i]) ? 0 : y)];

    /// <summary>The problem's own basis, in which each row stands in for its violation.</summary>
    public BasisStatus[] Basis(LpAnswer answer)
    {
        int n = _problem.ColumnCount;
        BasisStatus[] basis = [.. answer.Basis.AsSpan(0, n), .. answer.Basis.AsSpan(Elastic.ColumnCount)];
        for (int k = 0; k < _rowOfViolation.Count; k++)
        {
            if (answer.Basis[n + k] == BasisStatus.Basic)
                basis[n + _rowOfViolation[k]] = BasisStatus.Basic;
        }
        return basis;
    }
}
