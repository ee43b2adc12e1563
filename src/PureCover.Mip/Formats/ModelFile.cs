using System.IO.Compression;
using System.Text;
using PureCover.Mip.Formats;

namespace PureCover.Mip;

/// <summary>Reads and writes models as MPS and CPLEX LP files, gzipped or not.</summary>
/// <remarks>Safe to call from several threads, while none changes a model that is being written. No argument but a warning's
/// receiver may be null.</remarks>
public static class ModelFile
{
    /// <summary>The longest line that is read, in bytes.</summary>
    internal const int MaxLineBytes = 16 << 20;

    /// <summary>The largest file that is read, in bytes after unpacking.</summary>
    internal const long MaxUnpackedBytes = 1L << 30;

    private const string GzipExtension = ".gz";

    /// <summary>The format that a path names by ending in .mps or .lp, with or without .gz; null for any other path.</summary>
    public static ModelFormat? FormatOf(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string name = IsGzip(path) ? path.Remove(path.Length - GzipExtension.Length) : path;
        if (name.EndsWith(".mps", StringComparison.OrdinalIgnoreCase))
            return ModelFormat.Mps;
        return name.EndsWith(".lp", StringComparison.OrdinalIgnoreCase) ? ModelFormat.Lp : null;
    }

    /// <summary>Reads the model in a file, whose name gives the format.</summary>
    /// <param name="path">A path that ends in .mps or .lp, with or without .gz.</param>
    /// <param name="warn">Told, once for each kind, of input that solvers read differently, and of the reading chosen.</param>
    /// <exception cref="ArgumentException">The path names no known format.</exception>
    /// <exception cref="ModelFileException">The file holds no valid model, or passes a limit.</exception>
    /// <exception cref="IOException">The file cannot be opened or read.</exception>
    public static Model Read(string path, Action<string>? warn = null)
    {
        ModelFormat format = RequiredFormat(path);
        using FileStream stream = File.OpenRead(path);
        return Read(stream, format, warn);
    }

    /// <summary>Reads a model from a stream, which is left open. Gzip is recognised by its content.</summary>
    /// <param name="stream">Text in UTF-8, gzipped or not.</param>
    /// <param name="format">The text's format.</param>
    /// <param name="warn">Told, once for each kind, of input that solvers read differently, and of the reading chosen.</param>
    /// <exception cref="ModelFileException">The stream holds no valid model, or passes a limit.</exception>
    public static Model Read(Stream stream, ModelFormat format, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var peeked = new PeekedStream(stream);
        using Stream text = peeked.IsGzip ? new GZipStream(peeked, CompressionMode.Decompress) : peeked;
        var source = new LineSource(text, warn);
        ModelDraft draft = format == ModelFormat.Lp ? new LpReader(source).Read() : new MpsReader(source).Read();
        if (source.IsGzip)
            source.Drain();
        return draft.ToModel();
    }

    /// <summary>
    /// Writes a model to a file, whose name gives the format. An existing file is replaced only by a whole one.
    /// </summary>
    /// <param name="model">The model to write.</param>
    /// <param name="path">A path that ends in .mps (free MPS) or .lp; a further .gz asks for gzip.</param>
    /// <exception cref="ArgumentException">The path names no known format.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(Model model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        ModelFormat format = RequiredFormat(path);
        string temporary = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetRandomFileName());
        try
        {
            using (FileStream file = File.Create(temporary))
            using (Stream stream = IsGzip(path) ? new GZipStream(file, CompressionMode.Compress) : file)
                Write(model, stream, format);
            if (File.Exists(path))
                File.Replace(temporary, path, null);
            else
                File.Move(temporary, path);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>Writes a model to a stream, which is left open. The text reads back as the same model, names included.</summary>
    /// <param name="model">The model to write.</param>
    /// <param name="stream">Receives ASCII text.</param>
    /// <param name="format">The format to write.</param>
    /// <param name="warn">Told if <see cref="ModelFormat.FixedMps"/> had to round a number.</param>
    public static void Write(Model model, Stream stream, ModelFormat format, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(stream);
        var form = new PortableForm(ModelDraft.From(model), format);
        using var output = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };
        if (format == ModelFormat.Lp)
            new LpWriter(output).Write(form);
        else
            new MpsWriter(output, format == ModelFormat.FixedMps, warn).Write(form);
    }

    private static bool IsGzip(string path) => path.EndsWith(GzipExtension, StringComparison.OrdinalIgnoreCase);

    private static ModelFormat RequiredFormat(string path) =>
        FormatOf(path) ?? throw new ArgumentException("A model file's name must end in .mps, .lp, .mps.gz or .lp.gz.",
            nameof(path));
}
