namespace PureCover.Mip;

/// <summary>A model file that cannot be read. The message names the line and the cause.</summary>
public sealed class ModelFileException : FormatException
{
    internal ModelFileException(int line, string reason, Exception? cause = null)
        : base(line > 0 ? FormattableString.Invariant($"line {line}: {reason}") : reason, cause)
    {
        Line = line;
        Reason = reason;
    }

    /// <summary>The line at fault, counted from 1; 0 if the fault lies in no line.</summary>
    public int Line { get; }

    /// <summary>What is wrong, without the line number.</summary>
    public string Reason { get; }
}
