using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace PureCover.Peers.Frame;

/// <summary>HiGHS through its C interface, from the library that OR-Tools ships. Solves LPs and MIPs.</summary>
internal static class Highs
{
    private const string Library = "libhighs.so.1";

    public static Run Solve(Instance instance, double limit)
    {
        nint highs = Highs_create();
        try
        {
            Require(Highs_setBoolOptionValue(highs, Text("output_flag"), 0));
            Require(Highs_setIntOptionValue(highs, Text("threads"), 1));
            Require(Highs_setDoubleOptionValue(highs, Text("mip_rel_gap"), 0));
            Require(Highs_setDoubleOptionValue(highs, Text("mip_abs_gap"), 0));
            Require(Highs_setDoubleOptionValue(highs, Text("time_limit"), limit));
            if (Highs_readModel(highs, Text(instance.PlainFile)) < 0)
                return new Run("unread", double.NaN, limit);

            long started = Stopwatch.GetTimestamp();
            bool hasFailed = Highs_run(highs) < 0;
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            if (hasFailed)
                return new Run("failed", double.NaN, seconds);
            Require(Highs_getIntInfoValue(highs, Text("primal_solution_status"), out int solution));
            Require(Highs_getIntInfoValue(highs, Text("simplex_iteration_count"), out int iterations));
            Require(Highs_getInt64InfoValue(highs, Text("mip_node_count"), out long nodes));
            string status = Highs_getModelStatus(highs) switch
            {
                7 => "optimal",
                8 => "infeasible",
                _ => solution == 2 ? "feasible" : "unknown",
            };
            return new Run(status, solution == 2 ? Highs_getObjectiveValue(highs) : double.NaN, seconds, iterations,
                Math.Max(0, nodes));
        }
        finally
        {
            Highs_destroy(highs);
        }
    }

    private static void Require(int status)
    {
        if (status < 0)
            throw new InvalidOperationException("HiGHS refused a call.");
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport(Library)]
    private static extern nint Highs_create();

    [DllImport(Library)]
    private static extern void Highs_destroy(nint highs);

    [DllImport(Library)]
    private static extern int Highs_setBoolOptionValue(nint highs, byte[] name, int value);

    [DllImport(Library)]
    private static extern int Highs_setIntOptionValue(nint highs, byte[] name, int value);

    [DllImport(Library)]
    private static extern int Highs_setDoubleOptionValue(nint highs, byte[] name, double value);

    [DllImport(Library)]
    private static extern int Highs_readModel(nint highs, byte[] path);

    [DllImport(Library)]
    private static extern int Highs_run(nint highs);

    [DllImport(Library)]
    private static extern int Highs_getModelStatus(nint highs);

    [DllImport(Library)]
    private static extern double Highs_getObjectiveValue(nint highs);

    [DllImport(Library)]
    private static extern int Highs_getIntInfoValue(nint highs, byte[] name, out int value);

    [DllImport(Library)]
    private static extern int Highs_getInt64InfoValue(nint highs, byte[] name, out long value);
}
