using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Branching;

/// <summary>
/// What branching on each bound has brought so far: gain in the objective for each unit moved (Benichou et al. 1971), and, to
/// break its ties, conflicts, prunings and inferences. Achterberg and Berthold, "Hybrid branching" (2009).
/// </summary>
internal sealed class Pseudocosts(int columnCount)
{
    private const double ConflictGrowth = 1.02;

    private readonly Means _gains = new(2 * columnCount);
    private readonly Means _inferences = new(2 * columnCount);
    private readonly Means _prunings = new(2 * columnCount);
    private readonly double[] _conflicts = new double[2 * columnCount];
    private double _conflictTotal;
    private double _conflictWeight = 1;

    public double Gain(int slot) => _gains.Of(slot);

    public int Samples(int column) => Math.Min(_gains.Count(2 * column), _gains.Count(2 * column + 1));

    public void RecordGain(BoundChange decision, double distance, double gain) =>
        _gains.Add(decision.Slot, Math.Max(gain, 0) / distance);

    public void RecordInferences(BoundChange decision, int count) => _inferences.Add(decision.Slot, count);

    public void RecordOutcome(BoundChange decision, bool isPruned) => _prunings.Add(decision.Slot, isPruned ? 1 : 0);

    public void RecordConflict(BoundChange bound)
    {
        _conflicts[bound.Slot] += _conflictWeight;
        _conflictTotal += _conflictWeight;
        _conflictWeight *= 1 + (ConflictGrowth - 1) / 10;
        if (_conflictWeight < 1e30)
            return;
        for (int slot = 0; slot < _conflicts.Length; slot++)
            _conflicts[slot] /= _conflictWeight;
        (_conflictTotal, _conflictWeight) = (_conflictTotal / _conflictWeight, 1);
    }

    public double Score(int column, double value)
    {
        double fraction = value - Math.Floor(value);
        return Score(column, fraction * Gain(2 * column + 1), (1 - fraction) * Gain(2 * column));
    }

    public double Score(int column, double downGain, double upGain)
    {
        (int up, int down) = (2 * column, 2 * column + 1);
        return Product(downGain, upGain, _gains.Overall)
            + 1e-2 * Product(_conflicts[down], _conflicts[up], _conflictTotal / _conflicts.Length)
            + 1e-4 * Product(_prunings.Of(down), _prunings.Of(up), _prunings.Overall)
            + 1e-4 * Product(_inferences.Of(down), _inferences.Of(up), _inferences.Overall);
    }

    /// <summary>The product of the two sides against the mean's square, mapped into [0, 1).</summary>
    private static double Product(double down, double up, double mean)
    {
        const double Least = 1e-6;
        double floor = Math.Max(Least, 1e-4 * mean);
        double product = Math.Max(down, floor) * Math.Max(up, floor) / Math.Max(Least, mean * mean);
        return product / (1 + product);
    }

    /// <summary>A running mean for each bound. One with no samples has the mean of all.</summary>
    private sealed class Means(int size)
    {
        private readonly double[] _means = new double[size];
        private readonly int[] _counts = new int[size];
        private long _total;

        public double Overall { get; private set; }

        public int Count(int slot) => _counts[slot];

        public double Of(int slot) => _counts[slot] > 0 ? _means[slot] : Overall;

        public void Add(int slot, double sample)
        {
            _means[slot] += (sample - _means[slot]) / ++_counts[slot];
            Overall += (sample - Overall) / ++_total;
        }
    }
}
