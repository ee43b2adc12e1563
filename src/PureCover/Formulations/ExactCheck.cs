using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Formulations;

/// <summary>A solution of a model, held to the exact shapes: either true stays, or the rows that cut it off.</summary>
internal sealed class ExactCheck
{
    // A tangent that a solution misses by less than this would not move it.
    private const double LeastViolation = 2e-6;

    private readonly BuiltModel _built;
    private readonly IReadOnlyList<double> _values;
    private readonly Settlement[] _settlements;

    public ExactCheck(
        BuiltModel built, IReadOnlyList<double> values, IReadOnlyList<Constraint>? held = null, bool anyArea = false)
    {
        (_built, _values) = (built, values);
        Stage[][] stays = [.. built.Stays(values)];
        _settlements = new Settlement[stays.Length];

        // A held row may span several stays, so each sees where the earlier ones have settled.
        double[] settled = [.. values];
        for (int n = 0; n < stays.Length; n++)
        {
            _settlements[n] = new Settlement(stays[n], settled, held, anyArea);
            if (_settlements[n].Poses is not null)
                _settlements[n].CopyTo(settled);
        }

        Stays = _settlements.All(settlement => settlement.Poses is not null)
            ? [.. stays.Select((stay, n) => new Stay(_settlements[n].Poses!, stay[0].Period, stay[stay.Length - 1].Period))]
            : [];
    }

    /// <summary>Empty if the solution is not a true one.</summary>
    public Stay[] Stays { get; }

    /// <summary>Whether a cut may exclude true solutions too.</summary>
    public bool IsDoubtful => _settlements.Any(settlement => settlement.IsDoubtful);

    /// <summary>Rows that the solution's binaries break, and no true solution does.</summary>
    public IEnumerable<Relation> Cuts =>
        _settlements.Where(settlement => settlement.Poses is null)
            .Select(settlement => Literal.Any(settlement.Conflict.Select(literal => !literal)));

    /// <summary>The tangents to the area curve that the solution's rectangles fall short of.</summary>
    public IEnumerable<Relation> Tangents =>
        from facility in _built.Stages.SelectMany(stage => stage.Footprints)
        where facility.Formation is not null
        let w = _values[facility.Width.Index]
        let l = _values[facility.Length.Index]
        where facility.Formation!.Area - w * l > LeastViolation * Math.Sqrt(w * w + l * l)
        select facility.Formation!.Tangent(facility.Width, facility.Length, Math.Sqrt(facility.Formation.Area * w / l));
}
