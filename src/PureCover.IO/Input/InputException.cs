namespace PureCover.IO;

/// <summary>Input that cannot be used. The message names the file, the line or key, and the mend.</summary>
public sealed class InputException : FormatException
{
    internal InputException(string message, Exception? cause = null) : base(message, cause)
    {
    }
}
