namespace PureCover.Mip.BranchAndBound;

/// <summary>The parts of the search that can be switched off, for tests and to measure what each is worth.</summary>
[Flags]
internal enum Technique
{
    None = 0,
    Propagation = 1 << 0,
    StrongBranching = 1 << 1,
    ReducedCostFixing = 1 << 2,
    IntegralObjective = 1 << 3,
    CoefficientTightening = 1 << 4,
    DualFixing = 1 << 5,
    Substitution = 1 << 6,
    ParallelRows = 1 << 7,
    Dominance = 1 << 8,
    ImpliedIntegers = 1 << 9,
    Probing = 1 << 10,
    Restarts = 1 << 11,
    GomoryCuts = 1 << 12,
    MirCuts = 1 << 13,
    CoverCuts = 1 << 14,
    CliqueCuts = 1 << 15,
    ImpliedBoundCuts = 1 << 16,
    ZeroHalfCuts = 1 << 17,
    TreeCuts = 1 << 18,
    Conflicts = 1 << 19,
    Rounding = 1 << 20,
    Diving = 1 << 21,
    FeasibilityJump = 1 << 22,
    Rens = 1 << 23,
    Rins = 1 << 24,
    Thresholds = 1 << 25,
    Symmetry = 1 << 26,
    Core = 1 << 27,

    Cuts = GomoryCuts | MirCuts | CoverCuts | CliqueCuts | ImpliedBoundCuts | ZeroHalfCuts | TreeCuts,
    Heuristics = Rounding | Diving | FeasibilityJump | Rens | Rins | Core,
    All = (1 << 28) - 1,
}
