namespace PureCover.IO.Checking;

/// <summary>A bound cannot be re-measured, but it can contradict the objective or the status.</summary>
internal static class Bounds
{
    /// <param name="result">The result.</param>
    /// <param name="objective">The objective as it was measured.</param>
    /// <param name="sign">1 if more is better, and -1 if less is.</param>
    /// <param name="slack">What rounding may explain.</param>
    public static IEnumerable<string> Faults(Setting result, Exact objective, int sign, Exact slack)
    {
        string? status = result["status"].IsGiven
            ? result["status"].Word("optimal", "feasible", "infeasible", "unbounded", "unknown")
            : null;
        if (status == "infeasible")
            yield return "The status is infeasible, yet there is a solution.";
        if (!result["bound"].IsGiven)
            yield break;
        Exact room = sign * (result["bound"].Number() - objective);
        if (room < -slack)
            yield return $"The objective beats the bound, {Figures.Amount(result["bound"].Number())}.";
        else if (status == "optimal" && room > slack)
            yield return "The status is optimal, "
                + $"but the objective falls short of the bound, {Figures.Amount(result["bound"].Number())}.";
    }
}
