namespace PureCover.Mip;

/// <summary>A variable times a number.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Coefficient">The number.</param>
public readonly record struct Term(Variable Variable, double Coefficient);
