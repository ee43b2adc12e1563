namespace PureCover;

/// <summary>How a problem is written as a mixed-integer programme.</summary>
public enum Formulation
{
    /// <summary>The same problem in rows that solve faster.</summary>
    Strong,

    /// <summary>The rows of the thesis as printed, with its mistakes mended.</summary>
    Thesis,
}

/// <summary>The thesis's cuts. None changes an optimum. One that does not apply to a model is ignored.</summary>
[Flags]
public enum ThesisCuts
{
    /// <summary>No cuts.</summary>
    None = 0,

    /// <summary>A point is on the inner side of at least one of two opposite sides of a rectangle.</summary>
    Lemma2 = 1,

    /// <summary>A rectangle holds at most one of two points that are farther apart than it is wide or high.</summary>
    Lemma3 = 2,

    /// <summary>At most one facility holds a point. To cover, this is part of the model and always on.</summary>
    Lemma4 = 4,

    /// <summary>A point is on the inner side of at least one of two parallel sides of a rigid shape.</summary>
    Lemma7 = 8,

    /// <summary>A rigid shape holds at most one of two points that its bounding box cannot.</summary>
    Lemma8 = 16,

    /// <summary>All five.</summary>
    All = Lemma2 | Lemma3 | Lemma4 | Lemma7 | Lemma8,
}

public sealed partial record CoveringOptions
{
    /// <summary>For the methods that build a model: which rows it has.</summary>
    public Formulation Formulation
    {
        get;
        init => field =
            value is Formulation.Strong or Formulation.Thesis ? value : throw OutOfRange(nameof(Formulation), "unknown");
    }

    /// <summary>
    /// The cuts to add. The default, null, means Lemmas 7 and 8 for branch-and-cut, Lemma 3 to cover in the strong formulation,
    /// and otherwise none.
    /// </summary>
    public ThesisCuts? Cuts
    {
        get;
        init => field = (value & ~ThesisCuts.All) is null or 0 ? value : throw OutOfRange(nameof(Cuts), "unknown");
    }

    /// <summary>
    /// The M of the big-M rows, in the shape's units; null for the least that is valid in each row. A row that needs more than
    /// this keeps its least valid M, so the optimum does not change: only the relaxation does. An M above 100,000
    /// diameters of the largest shape counts as that.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not above 0 and at most 1e6.</exception>
    public double? BigM
    {
        get;
        init => field = value is null or (> 0 and <= 1e6) ? value : throw OutOfRange(nameof(BigM), "zero, negative or above 1e6");
    }
}
