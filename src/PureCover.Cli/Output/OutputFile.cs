using System.Text;
using PureCover.IO;

namespace PureCover.Cli.Output;

/// <summary>A file that is written whole or not at all: beside its place first, and then moved there.</summary>
/// <param name="Name">The path as the user gave it.</param>
/// <param name="Target">Where it really lies, once links are followed.</param>
/// <param name="Extension">The allowed extension that it has, in lower case.</param>
internal sealed record OutputFile(string Name, string Target, string Extension)
{
    public void WriteText(Action<TextWriter> write) => Write(stream =>
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(text);
    });

    public void Write(Action<Stream> write) => WithDraft(draft =>
    {
        using (var stream = new FileStream(draft, FileMode.CreateNew))
        {
            if (!OperatingSystem.IsWindows() && File.Exists(Target))
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(Target));
            write(stream);
        }

        File.Move(draft, Target, overwrite: true);
    });

    /// <summary>Finds out now whether it can be written later, and leaves no trace.</summary>
    public void Probe() => WithDraft(draft =>
    {
        if (Directory.Exists(Target))
            throw new InputException($"{Name}: this is a folder; name a file.");
        if (File.Exists(Target) && new FileInfo(Target).IsReadOnly)
            throw new InputException($"{Name}: it cannot be written, as it is read-only.");
        new FileStream(draft, FileMode.CreateNew).Dispose();
    });

    private void WithDraft(Action<string> use)
    {
        string draft = Path.Combine(Path.GetDirectoryName(Target)!, $".purecover-{Path.GetRandomFileName()}");
        try
        {
            use(draft);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string cause = fault switch
            {
                DirectoryNotFoundException => "its folder does not exist.",
                UnauthorizedAccessException => "permission is denied.",
                _ => fault.Message.Replace(draft, Name, StringComparison.Ordinal),
            };
            throw new InputException($"{Name}: it cannot be written: {cause}", fault);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
