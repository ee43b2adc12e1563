using PureCover.IO;

namespace PureCover.Cli.Output;

/// <summary>Spans one solve, and shows its progress on one line that it rewrites. It uses no colour and no escape code.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const int Width = 79;
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.2);
    private readonly Terminal _terminal;
    private TimeSpan _next = TimeSpan.FromSeconds(0.5); // quick work shows nothing
    private bool _isShown;

    public ProgressLine(Terminal terminal) => (_terminal = terminal).IsSolving = true;

    public void Show(TimeSpan elapsed, double objective, double bound, long nodes)
    {
        if (elapsed < _next)
            return;
        (_next, _isShown) = (elapsed + Pause, true);
        _terminal.Error.Write($"\r{Figures.Progress(elapsed, objective, bound, nodes).PadRight(Width)[..Width]}");
    }

    public void Dispose()
    {
        _terminal.IsSolving = false;
        if (_isShown)
            _terminal.Error.Write($"\r{new string(' ', Width)}\r");
    }
}
