using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PureCover.Docs.Tests;

/// <summary>Compiles C# as a new project would, with warnings as errors.</summary>
internal static class Compiler
{
    private static readonly SyntaxTree ImplicitUsings = CSharpSyntaxTree.ParseText(string.Concat(
        new[] { "", ".Collections.Generic", ".IO", ".Linq", ".Net.Http", ".Threading", ".Threading.Tasks" }
            .Select(name => $"global using System{name};")));

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static Assembly Compile(string source, OutputKind kind)
    {
        var options =
            new CSharpCompilationOptions(kind, nullableContextOptions: NullableContextOptions.Enable, concurrentBuild: false);
        var image = new MemoryStream();
        string[] faults =
        [
            .. CSharpCompilation.Create("Example", [ImplicitUsings, CSharpSyntaxTree.ParseText(source)], References, options)
                .Emit(image).Diagnostics

                // CS1701 says that a library was built for an earlier .NET; the SDK silences it too.
                .Where(fault => fault.Severity >= DiagnosticSeverity.Warning && fault.Id != "CS1701").Select(fault => $"{fault}"),
        ];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
        return Assembly.Load(image.ToArray());
    }
}
