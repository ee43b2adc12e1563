using System.Diagnostics;

namespace PureCover.Faults;

/// <summary>A temporary copy of the repository with the faults planted. The environment says which one is on.</summary>
internal sealed class Copy : IDisposable
{
    private const string Variable = "PURECOVER_FAULT";
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("purecover-faults-");

    public Copy(List<Fault> faults)
    {
        foreach (string file in Run("git", "ls-files --cached --others --exclude-standard -z", ".").Output.Split('\0')
            .Where(File.Exists))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file))!);
            File.Copy(file, PathOf(file), overwrite: true);
        }
        foreach (IGrouping<string, Fault> file in faults.GroupBy(fault => fault.File))
            File.WriteAllText(PathOf(file.Key), Fault.Plant(File.ReadAllText(file.Key), file));
        File.WriteAllLines(PathOf("src/PureCover.Mip/Planted.cs"),
        [
            "public static class Planted {",
            $"static readonly string On = Environment.GetEnvironmentVariable(\"{Variable}\");",
            .. faults.Select(fault => $"public static readonly bool {fault.Switch} = On == \"{fault.Name}\";"),
            "}",
        ]);
    }

    public void Build(string project)
    {
        (int? code, string output) = Run("dotnet",
            $"build tests/{project} -v q -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false -clp:ErrorsOnly", _folder.FullName);
        if (code != 0)
            throw new InvalidOperationException($"{project} does not build with the faults:\n{output}");
    }

    /// <summary>Runs Project/Filter up to its first failure, and returns that test's name; null if all pass.</summary>
    /// <exception cref="TimeoutException">The run took longer than the limit.</exception>
    public string? FirstFailure(string tests, Fault? fault, TimeSpan limit)
    {
        string[] parts = tests.Split('/');
        (int? code, string output) = Run("dotnet",
            $"test artifacts/bin/{parts[0]}/debug/{parts[0]}.dll --filter {parts[1]} -- xUnit.StopOnFail=true",
            _folder.FullName, fault?.Name, limit);
        string? failure = output.Split('\n').FirstOrDefault(line => line.Contains("[FAIL]"));
        return failure is not null ? failure[(failure.IndexOf(']') + 1)..].Replace("[FAIL]", "").Trim()
            : code is null ? throw new TimeoutException()
            : code == 0 ? null : $"{tests}, which crashed";
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private string PathOf(string file) => Path.Combine(_folder.FullName, file);

    // The exit code is null if the limit ended it.
    private static (int? Code, string Output) Run(string program, string arguments, string folder, string? fault = null,
        TimeSpan? limit = null)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Without the public test sets, as on a fresh machine.
            Environment = { [Variable] = fault, ["PURECOVER_DATA"] = null },
        })!;
        (Task<string> output, Task<string> errors) =
            (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        bool hasEnded = process.WaitForExit(limit ?? Timeout.InfiniteTimeSpan);
        if (!hasEnded)
            process.Kill(entireProcessTree: true);
        return (hasEnded ? process.ExitCode : null, output.Result + errors.Result);
    }
}
