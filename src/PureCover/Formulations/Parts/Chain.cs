using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>
/// Decides many limits on one gauge by ordered binaries, in place of a big-M row for each. Binary j says that the gauge has passed
/// level j; each implies the one before, and two telescoping rows hold the gauge between the last level passed and the next.
/// This is the incremental model of Markowitz and Manne (1957), whose relaxation is exact for any function of the one gauge.
/// </summary>
internal sealed class Chain
{
    // Steps shorter than this are folded into a neighbour, on the side that relaxes the row.
    private const double ShortestStep = 1e-6;

    // An implication between chains keeps this far from a tie, which rounding could turn either way.
    private const double TieMargin = 1e-7;

    private readonly Dictionary<Limit, int> _places = [];

    public Chain(Model model, Gauge gauge, IEnumerable<Limit> limits)
    {
        Gauge = gauge;
        // At one level "at least" comes before "at most", so that the gauge can stand between them and meet both.
        Limit[] sorted =
        [
            .. limits.Where(limit => !limit.AlwaysHolds && !limit.NeverHolds).Distinct()
                .OrderBy(limit => limit.Level).ThenByDescending(limit => limit.Sign),
        ];
        Levels = [.. sorted.Select(limit => limit.Level)];
        Passed = new Variable[sorted.Length];
        for (int j = 0; j < sorted.Length; j++)
        {
            _places[sorted[j]] = j;
            Passed[j] = model.AddBinary(Names.Of("u", gauge.Name, j + 1));
            if (j > 0)
                model.Add(Passed[j] <= Passed[j - 1], Names.Of("chain", gauge.Name, j + 1));
        }
        if (sorted.Length > 0)
            Telescope(model);
    }

    public Gauge Gauge { get; }

    public double[] Levels { get; }

    public Variable[] Passed { get; }

    /// <summary>The literal that imposes one of the limits the chain was built for.</summary>
    public Literal Imposing(Limit limit) =>
        _places.TryGetValue(limit, out int j) ? new Literal(Passed[j], limit.Sign > 0) : new Literal(null, limit.AlwaysHolds);

    /// <summary>Adds the precedences that follow from <c>other ≥ this + shift</c>, which holds unless a literal does.</summary>
    public void Push(Model model, Chain other, double shift, Literal unless)
    {
        int reached = -1;
        for (int j = 0; j < Levels.Length; j++)
        {
            int before = reached;
            while (reached + 1 < other.Levels.Length && other.Levels[reached + 1] < Levels[j] + shift - TieMargin)
                reached++;
            if (reached > before)
                model.Add(Passed[j] <= other.Passed[reached] + unless.Indicator, Names.Of("push", model.Constraints.Count));
        }
    }

    private void Telescope(Model model)
    {
        LinearExpression floor = Gauge.Min, ceiling = Gauge.Max;
        double low = Gauge.Min, high = Gauge.Max;
        for (int j = 0; j < Levels.Length; j++)
        {
            if (Levels[j] - low >= ShortestStep)
                (floor, low) = (floor + (Levels[j] - low) * Passed[j], Levels[j]);
        }
        for (int j = Levels.Length - 1; j >= 0; j--)
        {
            if (high - Levels[j] >= ShortestStep)
                (ceiling, high) = (ceiling - (high - Levels[j]) * (1 - Passed[j]), Levels[j]);
        }
        model.Add(Gauge.Expression >= floor, Names.Of("floor", Gauge.Name));
        model.Add(Gauge.Expression <= ceiling, Names.Of("ceiling", Gauge.Name));
    }
}
