using System.Text;

namespace PureCover.IO;

/// <summary>A file that is written whole or not at all: beside its place first, and then moved there.</summary>
/// <param name="Name">The path as the user gave it.</param>
/// <param name="Extension">The allowed extension that it has, in lower case.</param>
internal sealed record OutputFile(string Name, string Extension)
{
    private const int MostLinks = 40;

    /// <summary>Where it really lies, once links are followed.</summary>
    public string Target { get; } = Resolve(Name);

    /// <summary>The file at a path that ends in one of these extensions; null for any other.</summary>
    public static OutputFile? At(string path, string[] extensions) =>
        Array.Find(extensions, known => path.EndsWith(known, StringComparison.OrdinalIgnoreCase)) is { } extension
            ? new OutputFile(path, extension)
            : null;

    /// <summary>As <see cref="At"/>, for a path that a caller of the library gave.</summary>
    public static OutputFile Required(string path, string[] extensions) =>
        At(path ?? throw new ArgumentNullException(nameof(path)), extensions)
        ?? throw new ArgumentException($"The name must end in {string.Join(" or ", extensions)}.", nameof(path));

    /// <summary>The one path of a file, whichever links lead to it or to its folders.</summary>
    public static string Resolve(string path, int links = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder || links > MostLinks)
            return full;
        folder = Resolve(folder, links);
        full = Path.Combine(folder, Path.GetFileName(full));
        return new FileInfo(full).LinkTarget is { } target ? Resolve(Path.Combine(folder, target), links + 1) : full;
    }

    /// <summary>Writes UTF-8 with line feeds to a stream that is left open.</summary>
    public static void WriteText(Stream stream, Action<TextWriter> write, bool byteOrderMark = false)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(byteOrderMark), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(text);
    }

    public void WriteText(Action<TextWriter> write) => Write(stream => WriteText(stream, write));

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
    public void Probe() => WithDraft(draft => new FileStream(draft, FileMode.CreateNew).Dispose());

    private void WithDraft(Action<string> use)
    {
        string draft = Path.Combine(Path.GetDirectoryName(Target)!, $".purecover-{Path.GetRandomFileName()}");
        try
        {
            if (Directory.Exists(Target))
                throw new IOException("this is a folder; name a file.");
            if (File.Exists(Target) && new FileInfo(Target).IsReadOnly)
                throw new IOException("it is read-only.");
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
            throw new IOException($"{Name}: it cannot be written: {cause}", fault);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
