// Shows that the tests can fail: plants the faults of faults.txt in a copy, and runs the tests once with each.
// From the repository's root: dotnet run --project tests/Faults -- [--check | NAME or PLACE ...]
using System.Diagnostics;
using PureCover.Faults;

List<Fault> faults = Fault.ReadAll(Path.Combine(AppContext.BaseDirectory, "faults.txt"));
List<Fault> stale = faults.FindAll(fault => !File.Exists(fault.File) || fault.Pattern.Count(File.ReadAllText(fault.File)) != 1);
stale.ForEach(fault => Console.Error.WriteLine($"{fault.Name}: its text does not stand exactly once in {fault.File}."));
if (stale.Count > 0 || args is ["--check"])
    return Math.Sign(stale.Count);
if (Array.Find(args, word => !faults.Exists(fault => fault.Name == word || fault.Place == word)) is { } unknown)
{
    Console.Error.WriteLine($"No fault or place is called '{unknown}'.");
    return 2;
}
faults.RemoveAll(fault => args.Length > 0 && !args.Contains(fault.Name) && !args.Contains(fault.Place));

using var copy = new Copy(faults);
var limits = new Dictionary<string, TimeSpan>();
foreach (string project in faults.SelectMany(fault => fault.Tests).Select(tests => tests.Split('/')[0]).Distinct())
    copy.Build(project);

var outcomes = new List<(string Place, string Outcome)>();
foreach (Fault fault in faults)
{
    (string outcome, string? detail) = Try(fault);
    Console.WriteLine($"{fault.Name,-26} {outcome,-9} {detail}");
    outcomes.Add((fault.Place, outcome));
}
foreach (IGrouping<string, string> place in outcomes.GroupBy(result => result.Place, result => result.Outcome))
{
    Console.WriteLine($"{place.Key}: {place.Count()} planted, "
        + string.Join(", ", place.CountBy(outcome => outcome).Select(count => $"{count.Value} {count.Key}")));
}
return outcomes.Exists(result => result.Outcome == "SURVIVED") ? 1 : 0;

(string Outcome, string? Detail) Try(Fault fault)
{
    foreach (string tests in fault.Tests)
    {
        try
        {
            if (copy.FirstFailure(tests, fault, LimitOf(tests)) is { } failure)
                return ("caught", failure);
        }
        catch (TimeoutException)
        {
            return ("hung", tests);
        }
    }
    return ("SURVIVED", null);
}

// The tests must pass with no fault on. With one, a run that takes several times as long is taken to hang.
TimeSpan LimitOf(string tests)
{
    if (limits.TryGetValue(tests, out TimeSpan limit))
        return limit;
    var clock = Stopwatch.StartNew();
    return copy.FirstFailure(tests, null, Timeout.InfiniteTimeSpan) is { } failure
        ? throw new InvalidOperationException($"{failure} fails with no fault on.")
        : limits[tests] = 4 * clock.Elapsed + TimeSpan.FromSeconds(30);
}
