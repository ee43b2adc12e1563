// Runs every property on fresh seeds for a given time. The property that has had the least time goes next.
using System.Diagnostics;
using System.Globalization;
using PureCover.Fuzz;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args.Length == 0 || !double.TryParse(args[0], out double minutes) || !(minutes is > 0 and < 1e6))
{
    Console.Error.WriteLine("Usage: dotnet run --project tests/PureCover.Fuzz -- MINUTES [PART OF A PROPERTY'S NAME]...");
    return 2;
}

List<Target> targets = [.. Target.All().Where(target => args.Length == 1 || args.Skip(1).Any(target.Name.Contains))];
if (targets.Count == 0)
{
    Console.Error.WriteLine("No property has such a name.");
    return 2;
}

// A failed consistency check must fail its property, and not end the process.
Trace.Listeners.Clear();
Trace.Listeners.Add(new ThrowingListener());

var clock = Stopwatch.StartNew();
while (clock.Elapsed.TotalMinutes < minutes && targets.Where(t => t.Failure is null).MinBy(t => t.Spent) is { } next)
{
    int seed = Random.Shared.Next();
    next.Run(seed);
    if (next.Failure is not null)
        Console.WriteLine($"{next.Failure}\nReplay: PURECOVER_SEED={seed} dotnet test --filter {next.Name}\n");
}

foreach (Target target in targets)
{
    string mark = target.Failure is null ? "" : "  FAILED";
    Console.WriteLine($"{target.Cases,12:N0} {target.Spent.TotalSeconds,5:F0} s  {target.Name}{mark}");
}
int failed = targets.Count(target => target.Failure is not null), idle = targets.Count(target => target.Cases == 0);
Console.WriteLine($"{targets.Sum(target => target.Cases):N0} cases of {targets.Count - idle} properties in "
    + $"{clock.Elapsed.TotalMinutes:F1} minutes; {failed} failed, {idle} not reached.");
return failed == 0 ? 0 : 1;
