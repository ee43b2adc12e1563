using System.Diagnostics;

namespace PureCover.Fuzz;

internal sealed class ThrowingListener : DefaultTraceListener
{
    public override void Fail(string? message, string? detailMessage) =>
        throw new InvalidOperationException($"{message} {detailMessage}");
}
