using BenchmarkDotNet.Running;
using PureCover.Benchmarks;

// `tables [words]` prints the search's tables of docs/performance.md, or the rows whose names hold one of the words.
// Anything else goes to BenchmarkDotNet, such as `--filter '*Kernel*'`.
switch (args)
{
    case ["tables", .. var words]:
        return SpeedTables.Print(words);
    case ["plot", var path]:
        ScalingPlot.Write(path);
        return 0;
    case ["memory", var count]:
        Memory.SolveAndReport(int.Parse(count, System.Globalization.CultureInfo.InvariantCulture));
        return 0;
    default:
        BenchmarkSwitcher.FromAssembly(typeof(SpeedTables).Assembly).Run(args);
        return 0;
}
