using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover.Search;

/// <summary>A first solution for several pieces: each in turn takes the best pose that the earlier ones leave it.</summary>
internal static class Greedy
{
    /// <summary>
    /// The bound is the sum of what each piece could gain alone. Pieces that may not overlap can fail to find room.
    /// The watcher hears of progress, but there is no solution yet for it to settle for.
    /// </summary>
    public static Finding Place(Instance instance, long[] gains, SolveContext context, Watcher watcher)
    {
        Piece[] pieces = [.. instance.Pieces];
        long[] left = [.. gains], alone = new long[pieces.Length];
        long gain = 0, nodes = 0, total = Math.Max(gains.Sum(), 0);
        bool isFirst = true;
        bool Report(long unusedGain, long unusedBound, long more) => watcher(WeightScale.Nothing, total, nodes + more);
        for (int k = 0; k < pieces.Length; k++)
        {
            Piece piece = instance.Pieces[k];
            if (piece.Fixed is not null)
                continue;

            // Once time is up, a copy that may overlap just stands on the first.
            int twin = Array.FindIndex(instance.Pieces, piece.IsTwinOf);
            if (twin < k && instance.Overlap && context.IsInterrupted)
            {
                (pieces[k], alone[k]) = (pieces[twin], alone[twin]);
                continue;
            }

            Finding? found = gain == WeightScale.Nothing
                ? null
                : PoseSearch.Run(instance with { Pieces = [.. pieces] }, piece, left, context, watcher: Report, insist: true);
            alone[k] = twin < k ? alone[twin] : isFirst ? found!.Bound : PoseSearch.Run(instance, piece, gains, context).Bound;
            (isFirst, nodes) = (false, nodes + (found?.Nodes ?? 0));
            if (alone[k] == WeightScale.Nothing)
                return new Finding([], WeightScale.Nothing, WeightScale.Nothing, nodes);
            if (found?.Pose is not { } pose)
            {
                gain = WeightScale.Nothing;
                continue;
            }

            pieces[k] = piece with { Fixed = pose };
            foreach (int i in Survey.CoveredBy(instance, piece, pose))
                (gain, left[i]) = (gain + left[i], 0);
        }

        Pose[] poses = gain == WeightScale.Nothing ? [] : Array.ConvertAll(pieces, piece => piece.Fixed!.Value);
        return new Finding(poses, gain, Math.Max(Math.Min(alone.Sum(), total), gain), nodes);
    }
}
