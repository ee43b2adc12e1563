namespace PureCover.Testing;

/// <summary>Finds the repository, and the public test sets, which are kept outside it.</summary>
internal static class TestData
{
    public static string Repository { get; } = FindRepository();

    public static string Folder { get; } = Environment.GetEnvironmentVariable("PURECOVER_DATA")
        ?? Path.GetFullPath(Path.Combine(Repository, "..", "shared", "data"));

    public static string SkipReason => Directory.Exists(Folder) ? null : "The public test sets are absent; set PURECOVER_DATA.";

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PureCover.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}

/// <summary>A test that reads the public test sets, and is skipped without them.</summary>
internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = TestData.SkipReason;
}

/// <summary>A theory that reads the public test sets, and is skipped without them.</summary>
internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = TestData.SkipReason;
}
