using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>A first solution for several pieces: each in turn takes the best pose that the earlier ones leave it.</summary>
internal static class Greedy
{
    /// <summary>
    /// The bound is the sum of what each piece could gain alone. Pieces that may not overlap can fail to find room.
    /// </summary>
    public static Finding Place(Instance instance, long[] gains, SolveContext context)
    {
        Piece[] pieces = [.. instance.Pieces];
        long[] left = [.. gains], alone = new long[pieces.Length];
        long gain = 0, nodes = 0;
        bool isFirst = true;
        for (int k = 0; k < pieces.Length; k++)
        {
            Piece piece = instance.Pieces[k];
            if (piece.Fixed is not null)
                continue;
            int twin = Array.FindIndex(instance.Pieces, piece.IsTwinOf);
            Finding? found = gain == WeightScale.Nothing
                ? null
                : PoseSearch.Run(instance with { Pieces = [.. pieces] }, piece, left, context, insist: true);
            alone[k] = twin < k ? alone[twin] : isFirst ? found!.Bound : PoseSearch.Run(instance, piece, gains, context).Bound;
            if (alone[k] == WeightScale.Nothing)
                return new Finding([], WeightScale.Nothing, WeightScale.Nothing, nodes);
            (isFirst, nodes) = (false, nodes + (found?.Nodes ?? 0));
            if (found?.Pose is not { } pose)
            {
                gain = WeightScale.Nothing;
                continue;
            }

            pieces[k] = piece with { Fixed = pose };
            foreach (int i in Coverage.Of(instance, piece, pose))
                (gain, left[i]) = (gain + left[i], 0);
        }

        long bound = Math.Min(alone.Sum(), Math.Max(gains.Sum(), 0));
        return new Finding(gain == WeightScale.Nothing
            ? []
            : Array.ConvertAll(pieces, piece => piece.Fixed!.Value), gain, Math.Max(bound, gain), nodes);
    }
}
