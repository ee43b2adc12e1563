using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;

namespace PureCover.IO.Tests;

public class ManagedOnlyTests
{
    [Fact]
    public void The_libraries_and_all_that_they_depend_on_have_no_native_asset_and_no_native_call()
    {
        string manifest = Path.ChangeExtension(typeof(ManagedOnlyTests).Assembly.Location, ".deps.json");
        Dictionary<string,
            JsonNode> packages = JsonNode.Parse(File.ReadAllText(manifest))["targets"].AsObject().Single().Value.AsObject()
            .ToDictionary(package => package.Key.Split('/')[0], package => package.Value);
        IEnumerable<string> Keys(string package, string section) =>
            packages[package][section]?.AsObject().Select(entry => entry.Key) ?? [];
        IEnumerable<string> Closure(string package) =>
            Keys(package, "dependencies").Where(packages.ContainsKey).SelectMany(Closure).Append(package);
        string[] shipped = [.. Closure("PureCover.IO").Distinct()];
        Assert.Superset(new HashSet<string> { "PureCover", "PureCover.Mip", "Sep" }, shipped.ToHashSet());
        Assert.Empty(shipped.SelectMany(package => Keys(package, "native").Concat(Keys(package, "runtimeTargets"))));
        Assert.Empty(shipped.SelectMany(package => Keys(package, "runtime"))
            .SelectMany(file => NativeUses(Path.Combine(AppContext.BaseDirectory, Path.GetFileName(file)))));
    }

    [Fact]
    public void Native_calls_are_found_where_there_are_some() => Assert.NotEmpty(NativeUses(typeof(Console).Assembly.Location));

    private static List<string> NativeUses(string path)
    {
        using var file = new PEReader(File.OpenRead(path));
        MetadataReader metadata = file.GetMetadataReader();
        IEnumerable<string> imports = metadata.MethodDefinitions.Select(metadata.GetMethodDefinition)
            .Where(method => method.Attributes.HasFlag(MethodAttributes.PinvokeImpl)
            || (method.ImplAttributes & MethodImplAttributes.CodeTypeMask) == MethodImplAttributes.Native)
            .Select(method => metadata.GetString(method.Name));
        IEnumerable<string> loaders = metadata.TypeReferences.Select(type =>
            metadata.GetString(metadata.GetTypeReference(type).Name)).Where(name => name == "NativeLibrary");
        return [.. imports.Concat(loaders).Select(name => $"{Path.GetFileName(path)}: {name}")];
    }
}
