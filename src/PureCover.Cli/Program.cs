using PureCover.Cli;

WarmUp.Begin(args);
using var stop = new CancellationTokenSource();
var terminal = new Terminal(Console.OpenStandardInput, Console.Out, Console.Error, stop.Token)
{
    IsWatched = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
};

// During a solve, the first Ctrl-C asks for the best so far. Any other ends the tool.
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = terminal.IsSolving && !stop.IsCancellationRequested;
    stop.Cancel();
};
return Tool.Run(args, terminal);
