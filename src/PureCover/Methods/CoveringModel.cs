using PureCover.Formulations;
using PureCover.Methods;
using PureCover.Mip;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover;

public sealed partial class CoveringProblem
{
    /// <summary>
    /// Builds the thesis's model of this problem, to export, or to extend and solve. Of the options it reads the formulation, the
    /// cuts, the big M and the method: <see cref="Method.Approximate"/> puts a rectangle of free aspect on its chord.
    /// </summary>
    /// <exception cref="UnsupportedProblemException">The thesis has no model of it, or the model is too large.</exception>
    public CoveringModel BuildModel(CoveringOptions? options = null) => new(this, options ?? new CoveringOptions());
}

/// <summary>
/// A covering problem as a mixed-integer programme, in the points' own coordinates (on the globe, metres in the projection) and
/// with the thesis's symbols as names. Add rows of your own to <see cref="Model"/>, call <see cref="Solve"/>, then
/// <see cref="Read"/>.
/// </summary>
/// <remarks>It is as safe to share between threads as its <see cref="Model"/>.</remarks>
/// <example><code>
/// CoveringModel built = problem.BuildModel();
/// built.Model.Add(built.Position()[0] &lt;= 4);
/// Placement placement = built.Read(built.Solve())[0];
/// </code></example>
public sealed class CoveringModel
{
    private readonly BuiltModel _built;
    private readonly Instance _instance;
    private readonly bool _isApproximate;
    private readonly int _ownRows;

    internal CoveringModel(CoveringProblem problem, CoveringOptions options)
    {
        _instance = InstanceBuilder.Build(problem, new SolveContext(options), keepUnits: true);
        string? refusal =
            _instance.Pieces.Any(piece => piece.Shape.Kind == ShapeKind.Circle) ? "a circle, which no linear rows describe"
            : ThesisMethods.Refusal(_instance, Method.Mip);
        if (refusal is not null)
            throw new UnsupportedProblemException($"There is no model to write out for {refusal}. The method search takes it.");
        _isApproximate = options.Method == Method.Approximate;
        Blueprint plan = Blueprint.For(_instance, options) with { IsForCaller = true };
        _built = new BuiltModel(_isApproximate ? plan.Approximated() : plan.Clipped());
        _ownRows = Model.Constraints.Count;
    }

    /// <summary>The model. Its name is the thesis's, such as PMCS. Add to it freely, but remove nothing.</summary>
    public Model Model => _built.Model;

    /// <summary>
    /// Whether the rows alone state the problem. They do not for a rectangle of free aspect, whose area is a curve: tangents and
    /// the chord enclose it, so the model by itself gives a bound, and <see cref="Solve"/> adds the rest as it goes.
    /// </summary>
    public bool IsExact => !_built.IsRelaxed;

    /// <summary>The variables of a facility's centroid: x1, x2 and in space x3.</summary>
    /// <param name="facility">Its index from 0, copies counted.</param>
    /// <param name="period">From 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such facility or period.</exception>
    public IReadOnlyList<Variable> Position(int facility = 0, int period = 1) =>
        Array.AsReadOnly(FootprintOf(facility, period).Position);

    /// <summary>The variables w and l of a rectangle of free aspect; null for any other shape.</summary>
    /// <param name="facility">Its index from 0, copies counted.</param>
    /// <param name="period">From 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such facility or period.</exception>
    public (Variable Width, Variable Height)? Size(int facility = 0, int period = 1) =>
        FootprintOf(facility, period) is { Formation: not null } footprint ? (footprint.Width, footprint.Length) : null;

    /// <summary>
    /// The binary that counts a point. To cover, 1 puts the point inside the facility; to avoid, 0 keeps it outside.
    /// </summary>
    /// <param name="point">Its index among the problem's points.</param>
    /// <param name="facility">The facility's index from 0, copies counted.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such point or facility.</exception>
    public Variable Covered(int point, int facility = 0)
    {
        if (point < 0 || point >= _instance.Count)
            throw new ArgumentOutOfRangeException(nameof(point), "There is no such point.");
        int period = _instance.HasPeriods ? _instance.Periods[point] : 1;
        FootprintOf(facility, period);
        Stage stage = _built.Stages[period - 1];
        return stage.Covered[facility][Array.BinarySearch(stage.Points, point)];
    }

    /// <summary>Solves the model as it now stands, cutting off solutions that the exact shapes do not allow.</summary>
    /// <remarks>Your own lazy constraints apply too. <see cref="SolveOptions.LazyVariables"/> may be ignored.</remarks>
    public SolveResult Solve(SolveOptions? options = null)
    {
        options ??= new SolveOptions();
        if (_isApproximate)
            return Model.Solve(options);
        return Model.Solve(options with
        {
            LazyVariables = null,
            LazyConstraints = candidate =>
            {
                options.LazyConstraints?.Invoke(candidate);
                var check = new ExactCheck(_built, candidate.Values);
                foreach (Relation row in check.IsDoubtful ? check.Tangents : check.Cuts.Concat(check.Tangents))
                    candidate.Add(row);
            },
        });
    }

    /// <summary>
    /// The placements of a solution, as in <see cref="CoveringResult.Placements"/>: at their exact area, moved clear of the
    /// points as far as your rows allow, and recounted from the geometry. They claim no margin. Empty if the result has no
    /// solution, or if the shapes at their exact area would leave the region or overlap.
    /// </summary>
    /// <exception cref="ArgumentException">The result is of another model.</exception>
    public IReadOnlyList<Placement> Read(SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (!result.HasSolution)
            return [];
        _ = result[Position()[0]];
        Stay[][] candidates =
            [new ExactCheck(_built, result.Values, [.. Model.Constraints.Skip(_ownRows)]).Stays, _built.Read(result.Values)];
        Stay[]? stays =
            Array.Find(candidates, candidate => candidate.Length > 0 && Recount.Objective(_instance, candidate) is not null);
        return Incumbent.Describe(_instance, stays ?? []);
    }

    private Footprint FootprintOf(int facility, int period) =>
        period < 1 || period > _built.Stages.Length
            ? throw new ArgumentOutOfRangeException(nameof(period), "There is no such period.")
        : facility < 0 || facility >= _instance.Pieces.Length
            ? throw new ArgumentOutOfRangeException(nameof(facility), "There is no such facility.")
        : _built.Stages[period - 1].Footprints[facility];
}
