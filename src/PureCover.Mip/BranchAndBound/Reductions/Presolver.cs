namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// Applies the reductions, the cheap ones first, until they find little more. Some optimal solution always survives.
/// Achterberg, Bixby, Gu, Rothberg and Weninger, "Presolve reductions in mixed integer programming" (2020).
/// </summary>
internal static class Presolver
{
    private const int MostRounds = 8;
    private const int MostSweeps = 40;

    /// <summary>False if the problem is infeasible.</summary>
    public static bool Run(WorkingProblem problem, MipSettings settings, SolveBudget budget, bool isFirst)
    {
        bool GoesOn()
        {
            (budget.Work, problem.Work) = (budget.Work + problem.Work, 0);
            return !problem.IsInfeasible && settings.Presolve && budget.Check() == StopReason.None;
        }

        void Sweep(bool tightensContinuous)
        {
            long seen = -1;
            for (int sweep = 0; sweep < MostSweeps && seen < problem.Changes && GoesOn(); sweep++)
            {
                seen = problem.Changes;
                RowReductions.Apply(problem, settings, tightensContinuous);
                DualReductions.Apply(problem, settings);
            }
        }

        Sweep(tightensContinuous: false);

        // Substitution may treat interchangeable forms differently, so their symmetry is looked for at once.
        bool hasForms = settings.Uses(Technique.Thresholds) && GoesOn() && SharedForms.Apply(problem);
        bool breaksSymmetry = isFirst && settings.Nesting == 0 && settings.Uses(Technique.Symmetry);
        if (breaksSymmetry && hasForms)
            SymmetryBreaking.Apply(problem, budget);
        long before = -1;
        for (int round = 0; round < MostRounds && before < problem.Changes && GoesOn(); round++)
        {
            before = problem.Changes;
            if (settings.Uses(Technique.ParallelRows))
                ParallelRows.Apply(problem);
            if (settings.Uses(Technique.Substitution))
                Substitution.Apply(problem);
            Sweep(tightensContinuous: false);
            if (round > 0 && before == problem.Changes)
                break;
            if (settings.Uses(Technique.ImpliedIntegers) && GoesOn())
                ImpliedIntegers.Apply(problem);
            if (settings.Uses(Technique.Dominance) && round < 3 && GoesOn())
                DominatedColumns.Apply(problem);

            // Bounds deduced for continuous columns would hide that they are implied, so they come after substitution.
            foreach (WorkingRow row in problem.Rows)
                row.IsDirty = true;
            Sweep(tightensContinuous: true);
        }
        if (GoesOn() && breaksSymmetry && !hasForms)
            SymmetryBreaking.Apply(problem, budget);
        return !problem.IsInfeasible;
    }
}
