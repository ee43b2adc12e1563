using System.Collections.ObjectModel;

namespace PureCover.Mip;

// The options of branch-and-bound.
public sealed partial record SolveOptions
{
    /// <summary>
    /// Stops once |objective - bound| is at most this share of the larger of their sizes. The default, 0, proves.
    /// </summary>
    public double Gap { get; init => field = value >= 0 ? value : throw NegativeLimit(nameof(Gap)); }

    /// <summary>The most branch-and-bound nodes; null for no limit.</summary>
    public long? NodeLimit { get; init => field = value < 0 ? throw NegativeLimit(nameof(NodeLimit)) : value; }

    /// <summary>
    /// Only solutions strictly better than this are wanted. If there is none, the status is <see cref="SolveStatus.Unknown"/>,
    /// the reason is <see cref="StopReason.Cutoff"/> and the bound is no better than this; the model may be infeasible too.
    /// </summary>
    /// <exception cref="ArgumentException">The value is not finite.</exception>
    public double? Cutoff { get; init => field = value is { } number ? Require.Finite(number, nameof(Cutoff)) : null; }

    /// <summary>
    /// Values to start from. They may be partial: a short search completes them, keeping those of the integer variables.
    /// A start that cannot be made feasible is ignored.
    /// </summary>
    public IReadOnlyDictionary<Variable, double>? Start { get; init => field = Copy(value); }

    /// <summary>
    /// Sees each solution before it becomes the incumbent, and may add constraints that were left out of the model. The
    /// solution is rejected if it violates one of them by more than 1e-6. The model must be bounded without them.
    /// </summary>
    public Action<ConstraintContext>? LazyConstraints { get; init; }

    /// <summary>
    /// The only variables that <see cref="LazyConstraints"/> reads or constrains; null for all. Naming them lets presolve
    /// drop solutions that differ from an equally good one in the other variables alone. A lazy constraint on any other
    /// variable ends the solve with <see cref="InvalidOperationException"/>.
    /// </summary>
    public IReadOnlyCollection<Variable>? LazyVariables
    {
        get;
        init => field = value is null ? null : Array.AsReadOnly([.. value]);
    }

    /// <summary>
    /// Sees fractional LP solutions, and may add cuts: constraints that no integer solution violates. The solver may ignore a
    /// cut, so a row that must hold belongs in <see cref="LazyConstraints"/>.
    /// </summary>
    public Action<ConstraintContext>? UserCuts { get; init; }

    /// <summary>
    /// Among the fractional variables, those of the highest priority are branched on. The default priority is 0.
    /// </summary>
    public IReadOnlyDictionary<Variable, int>? BranchingPriorities { get; init => field = Copy(value); }

    /// <summary>
    /// Picks the variable to branch on from <see cref="BranchingContext.Candidates"/>, or null to let the solver. Any other
    /// variable ends the solve with <see cref="InvalidOperationException"/>.
    /// </summary>
    public Func<BranchingContext, Variable?>? BranchingRule { get; init; }

    /// <summary>Told of each better solution, as a result with the status <see cref="SolveStatus.Feasible"/>.</summary>
    public Action<SolveResult>? OnIncumbent { get; init; }

    /// <summary>Told of each node once it has been dealt with.</summary>
    public Action<NodeReport>? OnNode { get; init; }

    /// <summary>Told of the search's state after each better solution, and at regular steps of work.</summary>
    public Action<SolveProgress>? OnProgress { get; init; }

    /// <summary>
    /// About how many bytes the open nodes may take, past which the search goes depth first. The default is 1 GiB.
    /// </summary>
    public long OpenNodeMemoryLimit
    {
        get;
        init => field = value >= 0 ? value : throw NegativeLimit(nameof(OpenNodeMemoryLimit));
    } = 1L << 30;

    internal BranchAndBound.Technique Disabled { get; init; }

    /// <summary>A solution that no step of the search may exclude while it beats the incumbent; one that does throws.</summary>
    internal double[]? KnownSolution { get; init; }

    private static ReadOnlyDictionary<Variable, T>? Copy<T>(IReadOnlyDictionary<Variable, T>? entries) =>
        entries is null ? null : new(entries.ToDictionary(entry => entry.Key, entry => entry.Value));
}
