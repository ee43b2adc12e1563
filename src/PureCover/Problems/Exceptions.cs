namespace PureCover;

/// <summary>What was given is not a covering problem. The message says what is wrong, in words fit to show a user.</summary>
/// <param name="message">What is wrong.</param>
public sealed class InvalidProblemException(string message) : ArgumentException(message)
{
    internal static InvalidProblemException Of(FormattableString message) => new(FormattableString.Invariant(message));
}

/// <summary>The problem is sound, but the method asked for cannot take it. The message says why, and which methods can.</summary>
/// <param name="message">What the method cannot take.</param>
public sealed class UnsupportedProblemException(string message) : NotSupportedException(message);
