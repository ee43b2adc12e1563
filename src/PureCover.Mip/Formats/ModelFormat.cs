namespace PureCover.Mip;

/// <summary>A file format for linear and mixed-integer models.</summary>
public enum ModelFormat
{
    /// <summary>MPS. Reading takes the fixed and the free form alike; writing gives the free form, with exact numbers.</summary>
    Mps,

    /// <summary>MPS in fixed columns. Writing rounds any number that needs more than 12 characters, with a warning.</summary>
    FixedMps,

    /// <summary>The CPLEX LP format.</summary>
    Lp,
}
