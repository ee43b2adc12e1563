namespace PureCover.FsCheck;

/// <summary>What the numbers of a generated model may be. A feature that is allowed turns up in some of the cases.</summary>
[Flags]
public enum ModelFeatures
{
    /// <summary>Small round numbers, with many ties.</summary>
    None = 0,

    /// <summary>
    /// Sides and bounds moved by 1e-6 to 1e-12. Two right answers may then differ, as a solver allows a tolerance in each row.
    /// </summary>
    NearTies = 1,

    /// <summary>Variables whose values lie up to a million from zero.</summary>
    FarValues = 2,

    /// <summary>Rows and continuous variables in units from 2^-10 to 2^10, and costs in units from 2^-40 to 2^40.</summary>
    ExtremeScales = 4,
}
