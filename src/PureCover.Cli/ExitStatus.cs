namespace PureCover.Cli;

/// <summary>The tool's exit statuses. With several inputs, the highest counts.</summary>
internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>There is no solution, or a result does not hold.</summary>
    public const int Negative = 1;

    public const int BadInput = 2;
}
