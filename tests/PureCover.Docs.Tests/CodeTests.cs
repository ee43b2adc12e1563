using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace PureCover.Docs.Tests;

/// <summary>
/// Compiles and runs the C# of the docs as a new console project would, with warnings as errors. A page's blocks run in order as
/// one program, and a block that opens with a using directive starts another. A comment after a call of Console.WriteLine is a
/// line that must be printed.
/// </summary>
public sealed partial class CodeTests
{
    public static TheoryData<string> PagesWithCode => [.. Manual.Pages.Where(page => Manual.Blocks(page).Any(IsCode))];

    public static TheoryData<string> Samples => [.. Manual.Samples];

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void A_page_prints_what_it_says(string page)
    {
        var programs = new List<string>();
        foreach (Block block in Manual.Blocks(page).Where(IsCode))
        {
            if (programs.Count == 0 || UsingDirective().IsMatch(block.Lines[0]))
                programs.Add("");
            programs[^1] += $"#line {block.Line} \"{page}\"\n{string.Join('\n', block.Lines)}\n";
        }
        using var workplace = new Workplace();
        programs.ForEach(Run);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_prints_what_it_says(string sample)
    {
        // The lines that start with #: are for dotnet run.
        string source = File.ReadAllText(Manual.PathOf(sample)).Replace("#:", "//");
        Assert.Matches(StatedOutput(), source);
        using var workplace = new Workplace();
        Run($"#line 1 \"{sample}\"\n{source}");
    }

    [Theory]
    [InlineData("Console.WriteLine(1 + 1); // 3")]
    [InlineData("Console.WriteLine(21); // 2")]
    [InlineData("Console.WriteLine(1); // 2\nConsole.WriteLine(2); // 1")]
    [InlineData("string text = null;")]
    [InlineData("_ = new PureCover.CoveringResult();")]
    [InlineData("PureCover.Shape.Circle(-1);")]
    public void A_wrong_example_fails(string source) => Assert.ThrowsAny<Exception>(() => Run(source));

    private static bool IsCode(Block block) => block.Language is "csharp" or "cs" or "c#";

    private static void Run(string source)
    {
        Assembly program = Compiler.Compile(source, OutputKind.ConsoleApplication);
        (TextWriter console, var output) = (Console.Out, new StringWriter { NewLine = "\n" });
        Console.SetOut(output);
        try
        {
            program.EntryPoint.Invoke(null, [Array.Empty<string>()]);
        }
        finally
        {
            Console.SetOut(console);
        }

        string[] printed = output.ToString().Split('\n');
        int next = 0;
        foreach (string stated in StatedOutput().Matches(source).Select(match => match.Groups[1].Value.TrimEnd()))
        {
            next = Array.IndexOf(printed, stated, next) + 1;
            Assert.True(next > 0, $"'{stated}' is not in its place in the output:\n{output}");
        }
    }

    [GeneratedRegex(@"^using (static )?[\w.]+;")]
    private static partial Regex UsingDirective();

    [GeneratedRegex(@"Console\.WriteLine\(.*\); +// (.*)")]
    private static partial Regex StatedOutput();
}
