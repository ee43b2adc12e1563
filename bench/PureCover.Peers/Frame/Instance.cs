using System.Globalization;
using System.IO.Compression;
using PureCover.Mip;

namespace PureCover.Peers.Frame;

/// <summary>A model to solve, with a plain MPS file of it for the peers, which is deleted on disposal.</summary>
internal sealed class Instance(string name, Model model, string? source = null) : IDisposable
{
    private string? _plainFile;

    public string Name => name;

    public Model Model => model;

    /// <summary>The published status and objective, if there are any.</summary>
    public (string Status, double Objective) Expected { get; init; } = ("", double.NaN);

    public string PlainFile => _plainFile ??= WritePlainFile();

    /// <summary>The instances of a public test set that <c>--only</c> selects, read one at a time.</summary>
    public static IEnumerable<Instance> OfSet(string set, Arguments arguments)
    {
        string folder = Path.Combine(Environment.GetEnvironmentVariable("PURECOVER_DATA") ?? "../shared/data", set);
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"There is no test set at {folder}; set PURECOVER_DATA.");
        string[][] lines = [.. File.ReadLines(Path.Combine(folder, "expected.csv")).Select(line => line.Split(','))];
        foreach (string[] line in lines.Skip(1))
        {
            string Field(string column) => line[Array.IndexOf(lines[0], column)];
            string name = Field(lines[0].Contains("name") ? "name" : "file");
            if (!arguments.Selects("only", name))
                continue;
            string file = Path.Combine(folder, Field("file"));
            double objective =
                Field("objective") is "" ? double.NaN : double.Parse(Field("objective"), CultureInfo.InvariantCulture);
            using var instance =
                new Instance(name, ModelFile.Read(file), file) { Expected = (Field("status"), objective) };
            yield return instance;
        }
    }

    /// <summary>Whether a run has the expected status and, to that relative tolerance, objective.</summary>
    public bool Accepts(Run run, double tolerance) =>
        run.Status == Expected.Status
        && (run.Status != "optimal"
            || Math.Abs(run.Objective - Expected.Objective) <= tolerance * Math.Max(1, Math.Abs(Expected.Objective)));

    public void Dispose()
    {
        if (_plainFile is not null)
            File.Delete(_plainFile);
    }

    private string WritePlainFile()
    {
        string path = Path.Combine(Path.GetTempPath(), $"purecover-{Guid.NewGuid():N}.mps");
        if (source is null)
        {
            ModelFile.Write(model, path);
            return path;
        }
        using var packed = new GZipStream(File.OpenRead(source), CompressionMode.Decompress);
        using FileStream plain = File.Create(path);
        packed.CopyTo(plain);
        return path;
    }
}
