using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Verification;

/// <summary>Measures a solution from the geometry alone, with each piece's leeway, whichever method found it.</summary>
internal static class Recount
{
    /// <summary>The objective of a solution; null if it breaks a rule.</summary>
    public static double? Objective(Instance instance, IReadOnlyList<Stay> stays)
    {
        double objective = 0;
        int nextPeriod = instance.HasPeriods ? 1 : 0;
        foreach (Stay stay in stays)
        {
            if (stay.First != nextPeriod || stay.Last < stay.First || Weight(instance, stay) is not { } weight)
                return null;
            objective += weight - instance.Sign * MoveCost(instance, stay);
            nextPeriod = stay.Last + 1;
        }

        return nextPeriod == instance.RelocationCosts.Length + 1 ? objective : null;
    }

    /// <summary>The weight covered in one stay; null if it breaks a rule.</summary>
    public static double? Weight(Instance instance, Stay stay)
    {
        if (!Clearances.AreKept(instance, stay.Poses))
            return null;
        Instance present = instance.HasPeriods ? instance.During(stay.First, stay.Last) : instance;
        return Claim(present.Count, [.. stay.Poses.Select((pose, k) => Survey.CoveredBy(present, instance.Pieces[k], pose))])
            .Sum(covered => Total(present.Weights, covered));
    }

    public static double MoveCost(Instance instance, Stay stay) =>
        instance.HasPeriods ? instance.RelocationCosts[stay.First - 1] : 0;

    /// <summary>Leaves each point under the first list that has it.</summary>
    public static int[][] Claim(int pointCount, int[][] lists)
    {
        if (lists.Length == 1)
            return lists;
        bool[] taken = new bool[pointCount];
        return [.. lists.Select(list => Array.FindAll(list, i => !taken[i] && (taken[i] = true)))];
    }

    /// <summary>A sum with Kahan's compensation, so that millions of terms lose no more than one does.</summary>
    public static double Total(double[] weights, int[] indices)
    {
        double sum = 0, lost = 0;
        foreach (int i in indices)
        {
            double term = weights[i] - lost, next = sum + term;
            (lost, sum) = (next - sum - term, next);
        }

        return sum;
    }
}
