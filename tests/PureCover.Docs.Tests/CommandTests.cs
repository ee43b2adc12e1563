using System.Diagnostics;
using System.Text.RegularExpressions;
using PureCover.IO;
using PureCover.Mip;

namespace PureCover.Docs.Tests;

/// <summary>Runs the docs' command lines and problem files. What follows a $ prompt's line is how its output starts.</summary>
public sealed partial class CommandTests
{
    public static TheoryData<string> PagesWithCommands =>
        [.. Manual.Pages.Where(page => Manual.Blocks(page).Any(block => block.Lines.Any(Command().IsMatch)))];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task A_pages_commands_succeed_and_print_what_it_says(string page)
    {
        using var workplace = new Workplace();
        foreach (string[] lines in Manual.Blocks(page).Select(block => block.Lines))
        {
            for (int i = 0; i < lines.Length; i++)
            {
                if (Command().Match(lines[i]) is not { Success: true } command)
                    continue;
                string output = command.Groups["input"].Value;
                foreach (string arguments in command.Groups["arguments"].Value.Split(" | purecover "))
                    output = await Run(arguments, output);
                string[] stated = [.. lines.Skip(i + 1).TakeWhile(line => !line.StartsWith('$'))];
                if (lines[i].StartsWith('$') && stated.Length > 0)
                    Assert.Equal(stated, output.ReplaceLineEndings("\n").Split('\n').Take(stated.Length));
            }
        }
    }

    [Fact]
    public void Each_problem_on_a_page_has_an_optimum()
    {
        string[] problems =
        [
            .. Manual.Pages.SelectMany(Manual.Blocks).Where(block => block.Language == "json")
                .Select(block => string.Join('\n', block.Lines)).Where(json => json.Contains("\"facilities\"")),
        ];
        Assert.NotEmpty(problems);
        Assert.All(problems, json => Assert.Equal(SolveStatus.Optimal,
            ProblemFile.Parse(json, name => File.OpenRead(Manual.PathOf($"docs/examples/{name}"))).Problem.Solve().Status));
    }

    private static async Task<string> Run(string arguments, string input)
    {
        // A study takes minutes. With no time for any cell, it still reads its options and prints its tables.
        if (arguments.StartsWith("study", StringComparison.Ordinal))
            arguments = TimeLimit().Replace(arguments, "") + " --time-limit 0.001";
        string tool = Path.Combine(AppContext.BaseDirectory, "PureCover.Cli.dll");
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var process = Process.Start(new ProcessStartInfo(host, $"\"{tool}\" {arguments}")
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        string[] texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"purecover {arguments} exited with {process.ExitCode}:\n{texts[0]}{texts[1]}");
        return texts[0];
    }

    [GeneratedRegex(@"^(\$ )?(echo '(?<input>.*)' \| )?(purecover|dotnet run .*src/PureCover\.Cli --) (?<arguments>[^#]*)")]
    private static partial Regex Command();

    [GeneratedRegex(@" --time-limit \S+")]
    private static partial Regex TimeLimit();
}
