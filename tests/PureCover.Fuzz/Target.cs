using System.Diagnostics;
using System.Reflection;
using FsCheck;
using FsCheck.Xunit;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace PureCover.Fuzz;

/// <summary>One property of the test projects, and how it has fared.</summary>
internal sealed class Target(MethodInfo method, int casesPerSeed) : IRunner
{
    // As in SeededPropertyAttribute, so that a seed draws the same cases under dotnet test.
    private const ulong Gamma = 7919;

    // As in Properties.
    private const string CurrentCase = "PureCover.CurrentCase";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private long _steps;

    public string Name { get; } = $"{method.DeclaringType!.Name}.{method.Name}";

    public long Cases { get; private set; }

    public TimeSpan Spent { get; private set; }

    public string? Failure { get; private set; }

    public static IEnumerable<Target> All() =>
        from file in Directory.GetFiles(AppContext.BaseDirectory, "*.Tests.dll").Order(StringComparer.Ordinal)
        from type in Assembly.LoadFrom(file).GetExportedTypes()
        from method in type.GetMethods()
        from property in method.GetCustomAttributes<PropertyAttribute>()
        select new Target(method, property.MaxTest);

    /// <summary>Runs the cases of one seed. One that does not end fails, and is left to hold its thread.</summary>
    public void Run(int seed)
    {
        AppContext.SetData(CurrentCase, null);
        var clock = Stopwatch.StartNew();
        object? owner = Activator.CreateInstance(method.DeclaringType!);
        Config config = Config.Default.WithMaxTest(casesPerSeed).WithReplay((ulong)seed, Gamma).WithRunner(this);
        Task run = Task.Run(() => Check.Method(config, method, FSharpOption<object>.Some(owner!)));
        for (long seen = -1; !run.Wait(Patience); seen = _steps)
        {
            if (Volatile.Read(ref _steps) == seen)
            {
                Failure = $"{Name}: one case has run for over {Patience.TotalMinutes} minutes.\n{AppContext.GetData(CurrentCase)}";
                return;
            }
        }

        (owner as IDisposable)?.Dispose();
        Spent += clock.Elapsed;
    }

    void IRunner.OnStartFixture(Type type)
    {
    }

    void IRunner.OnArguments(
        int number, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> every) =>
        (Cases, _steps) = (Cases + 1, _steps + 1);

    void IRunner.OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> everyShrink) => _steps++;

    void IRunner.OnFinished(string name, TestResult result) =>
        Failure = result.IsPassed ? null : Runner.onFinishedToString(Name, result);
}
