using static PureCover.IO.Figures;

namespace PureCover.IO.Checking;

/// <summary>Re-measures a covering result. A point within the tolerance of a boundary may go either way; no other may.</summary>
internal sealed class CoveringCheck(CoveringProblem problem, Func<int, string> idOf)
{
    private const double Rounding = 1e-9;
    private readonly Ground _ground = new(problem);
    private readonly List<string> _faults = [];
    private readonly List<List<int>> _covered = [];
    private readonly bool[] _taken = new bool[problem.Points.Count];
    private readonly bool _isCover = problem.Goal == Goal.Cover;
    private Point[] _flat = [];

    public Verdict Run(Setting result)
    {
        List<Setting> entries = result["placements"].Items("a list of placements", CoveringProblem.MaxFacilities * 100);
        if (entries.Count == 0)
            return new Verdict(double.NaN, ["The result has no placement, so there is nothing to measure."], [],
                ["that the problem has no solution"]);
        _flat = [.. Enumerable.Range(0, problem.Points.Count).Select(i => _ground.Flatten(problem.Points[i]))];
        int[] copies = result["top"].IsGiven && problem.Facilities is [{ Count: 1 }] && problem.RelocationCosts is null
            ? new int[entries.Count]
            : [.. problem.Facilities.SelectMany((facility, index) => Enumerable.Repeat(index, facility.Count))];
        Exact weight = default, costs = default;
        int next = 1;
        foreach (IGrouping<(int First, int Last), Setting> stay in entries.GroupBy(StayOf).OrderBy(stay => stay.Key))
        {
            if (stay.Key.First != next)
                _faults.Add($"A stay begins in period {stay.Key.First}, where one should begin in period {next}.");
            next = stay.Key.Last + 1;
            costs += problem.RelocationCosts?[stay.Key.First - 1] ?? 0;
            IEnumerable<Claim> claims = stay.Select((entry, k) =>
                new Claim(entry, FacilityOf(entry, copies[Math.Min(k, copies.Length - 1)]), problem, _ground));
            weight += CheckStay([.. claims], copies, stay.Key);
        }

        if (next <= problem.RelocationCosts?.Count)
            _faults.Add($"No stay holds period {next}.");
        Exact objective = _isCover ? weight - costs : weight + costs, slack = Rounding * (weight + costs);
        if (result["objective"].IsGiven && (objective - result["objective"].Number()).Size > slack)
            _faults.Add($"The objective is {Amount(objective.Rounded)}, not {Amount(result["objective"].Number())}.");
        _faults.AddRange(Bounds.Faults(result, objective, _isCover ? 1 : -1, slack));
        return new Verdict(objective.Rounded, _faults, [.. Checked(result, entries)], [.. NotChecked()]) { Covered = _covered };
    }

    private (int First, int Last) StayOf(Setting entry)
    {
        entry.AllowOnly("facility", "name", "periods", "position", "vertices", "radius", "angle", "weight", "status", "bound",
            "covered", "margin");
        if (problem.RelocationCosts is not { Count: var periods })
            return (1, 1);
        string what = $"[first, last], from 1 to {periods}";
        return entry["periods"].Items(what).ConvertAll(period => period.Integer()) is [>= 1 and var first, var last]
            && first <= last && last <= periods
            ? (first, last)
            : throw entry["periods"].Expected(what);
    }

    private int FacilityOf(Setting entry, int byOrder) => !entry["facility"].IsGiven ? byOrder
        : entry["facility"].Integer() is >= 0 and var index && index < problem.Facilities.Count ? index
        : throw entry["facility"].Expected($"a facility's index, from 0 to {problem.Facilities.Count - 1}");

    private Exact CheckStay(Claim[] claims, int[] copies, (int First, int Last) stay)
    {
        if (!claims.Select(claim => claim.FacilityIndex).Order().SequenceEqual(copies))
            _faults.Add($"There is not one placement for each facility: {Count(claims.Length, "placement")} for {copies.Length}, "
                + "copies counted.");
        Exact weight = default;
        foreach ((int k, Claim claim) in claims.Index())
        {
            foreach (Claim other in claims.Take(problem.Overlap ? 0 : k))
            {
                if ((claim.Facility.Fixed is null || other.Facility.Fixed is null) && claim.Overlaps(other, _ground.IsWide))
                    claim.Faults.Add($"overlaps {other.Entry.Path}");
            }

            Exact own = Exact.Sum(Covered(claim, stay).Select(point => (Exact)problem.Points.Weights[point]));
            if (claim.Entry["weight"].IsGiven && (own - claim.Entry["weight"].Number()).Size > Rounding * own)
                claim.Faults.Add($"covers a weight of {Amount(own.Rounded)}, not {Amount(claim.Entry["weight"].Number())}");
            _faults.AddRange(claim.Faults.Select(fault => $"{claim.Entry.Path} {fault}."));
            weight += own;
        }

        return weight;
    }

    // The points that it covers and no earlier placement does.
    // Its own list decides the doubtful ones; without a list, they favour it.
    private List<int> Covered(Claim claim, (int First, int Last) stay)
    {
        List<int> sure = [], doubtful = [];
        for (int i = 0; i < _flat.Length; i++)
        {
            if (_taken[i] || (problem.RelocationCosts is not null
                && (problem.Points.Periods[i] < stay.First || problem.Points.Periods[i] > stay.Last)))
                continue;
            Point place = problem.Points[i];
            bool IsIn(double growth) => claim.Locate(place, _flat[i], growth) is var side && (_isCover ? side <= 0 : side < 0);
            if (IsIn(_isCover ? claim.Tolerance : 0))
                (IsIn(_isCover ? 0 : -claim.Tolerance) ? sure : doubtful).Add(i);
        }

        List<int> covered =
            [.. sure, .. claim.Entry["covered"].IsGiven ? Listed(claim, sure, doubtful) : _isCover ? doubtful : []];
        covered.ForEach(point => _taken[point] = true);
        _covered.Add(covered);
        return covered;
    }

    // Ids need not be unique, so they are counted off.
    private List<int> Listed(Claim claim, List<int> sure, List<int> doubtful)
    {
        Dictionary<string, int> left = claim.Entry["covered"].Each("a list of ids").CountBy(id => id.Text()).ToDictionary();
        bool CountOff(int point) => left.GetValueOrDefault(idOf(point)) > 0 && left[idOf(point)]-- > 0;
        string[] missing = [.. sure.Where(point => !CountOff(point)).Select(idOf)];
        List<int> listed = doubtful.FindAll(CountOff);
        if (missing.Length > 0)
            claim.Faults.Add($"covers points that it does not list: {Spelling.List(missing)}");
        if (left.Where(id => id.Value > 0).Select(id => id.Key).ToArray() is [_, ..] extra)
            claim.Faults.Add($"lists points that it does not cover, or is not the first to: {Spelling.List(extra)}");
        return listed;
    }

    private IEnumerable<string> Checked(Setting result, List<Setting> entries)
    {
        yield return "each shape's form and size";
        yield return "the region";
        if (!problem.Overlap && entries.Count > 1)
            yield return "that no two shapes overlap";
        if (problem.RelocationCosts is not null)
            yield return "that the stays fill the periods";
        if (entries.Exists(entry => entry["covered"].IsGiven))
            yield return "the covered points";
        if (result["objective"].IsGiven)
            yield return "the objective";
    }

    private IEnumerable<string> NotChecked()
    {
        yield return "that no placement is better, which rests on the solver's search";
        yield return "the margins";
        if (_ground.IsGlobe)
            yield return "the rounding of sines and cosines: distances and projections on the globe are computed in doubles";
        if (_ground.IsGlobe && !_ground.IsWide && problem.Region.Min is not null)
            yield return "more of each outline than some 1,440 places, "
                + "which were held against the box's longitudes and latitudes";
    }
}
