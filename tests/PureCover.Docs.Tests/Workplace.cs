using PureCover.Mip;
using PureCover.Study;

// The examples use the console and the current folder, which the whole process shares.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace PureCover.Docs.Tests;

/// <summary>A scratch folder, current until it is disposed of, with the files that the docs name.</summary>
internal sealed class Workplace : IDisposable
{
    private readonly string _before = Environment.CurrentDirectory;
    private readonly string _folder = Directory.CreateTempSubdirectory("purecover").FullName;

    public Workplace()
    {
        Environment.CurrentDirectory = _folder;
        Directory.CreateDirectory("docs/examples");
        foreach (string file in Directory.EnumerateFiles(Manual.PathOf("docs/examples")))
            File.Copy(file, Path.Combine("docs/examples", Path.GetFileName(file)));

        // These stand for the reader's own files.
        File.Copy("docs/examples/towns.csv", "towns.csv");
        Model model = ThesisProblems.Example4.BuildModel().Model;
        ModelFile.Write(model, "model.mps");
        ModelFile.Write(model, "model.mps.gz");
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _before;
        Directory.Delete(_folder, recursive: true);
    }
}
