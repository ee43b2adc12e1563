using System.Globalization;
using System.Text;

namespace PureCover.Mip.Formats;

/// <summary>The lines of a model file, within the limits on size, and the errors and warnings that name them.</summary>
internal sealed class LineSource(Stream stream, Action<string>? warn, long maxBytes = ModelFile.MaxUnpackedBytes)
{
    /// <summary>A bound or right-hand side this large stands for infinity.</summary>
    public const double Infinite = 1e20;

    private const int LongestQuote = 40;
    private static readonly UTF8Encoding Utf8 = new(false, throwOnInvalidBytes: true);

    private readonly HashSet<string> _warned = [];
    private byte[] _buffer = new byte[1 << 14];
    private int _start;
    private int _end;
    private long _total;
    private bool _afterReturn;

    public int Number { get; private set; }

    /// <summary>A gzip stream that was cut short just ends, so only a closing keyword shows that it is whole.</summary>
    public bool IsGzip => stream is System.IO.Compression.GZipStream;

    public string? Next(bool mustBeText = true)
    {
        Number++;
        int searched = 0;
        while (true)
        {
            if (_afterReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _afterReturn = false;
            }
            int found = _buffer.AsSpan(_start + searched, _end - _start - searched).IndexOfAny((byte)'\n', (byte)'\r');
            searched = found >= 0 ? searched + found : _end - _start;
            if (searched > ModelFile.MaxLineBytes)
                throw Error($"the line is longer than the limit of {ModelFile.MaxLineBytes >> 20} MiB");
            if (found >= 0)
            {
                _afterReturn = _buffer[_start + searched] == '\r';
                return Take(searched, 1, mustBeText);
            }
            if (Fill())
                continue;
            if (searched > 0)
                return Take(searched, 0, mustBeText);
            Number = Math.Max(1, Number - 1);
            return null;
        }
    }

    /// <summary>Reads past what follows the model, so that a gzip stream checks its checksum.</summary>
    public void Drain()
    {
        do
        {
            _start = _end;
        }
        while (Fill());
    }

    public ModelFileException Error(string reason) => new(Number, reason);

    /// <summary>Reports the first occurrence of each kind of doubtful input.</summary>
    public void Warn(string kind, string message, int line = 0)
    {
        if (_warned.Add(kind))
            warn?.Invoke(FormattableString.Invariant($"line {(line > 0 ? line : Number)}: {message}"));
    }

    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text.Remove(LongestQuote) + "..." : text;
        return $"'{new string([.. shown.Select(c => char.IsControl(c) ? '?' : c)])}'";
    }

    public static double Widen(double bound) => Math.Abs(bound) >= Infinite ? bound * double.PositiveInfinity : bound;

    public static bool TryNumber(string text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return !double.IsNaN(value);
        if (IsInfinity(text.Length > 0 && text[0] is '+' or '-' ? text.Remove(0, 1) : text))
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }
        // Fortran writes exponents with a D.
        string plain = text.Replace('D', 'E').Replace('d', 'E');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && !double.IsNaN(value);
    }

    public static bool IsInfinity(string word) =>
        word.Equals("inf", StringComparison.OrdinalIgnoreCase) || word.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    public double Coefficient(double value) =>
        Math.Abs(value) < Infinite ? value : throw Error("a coefficient must be smaller than 1e20 in size");

    public void CheckSides(double lower, double upper, string name)
    {
        if (double.IsPositiveInfinity(lower) || double.IsNegativeInfinity(upper) || double.IsNaN(lower) || double.IsNaN(upper))
            throw Error($"{Quote(name)} cannot be at least +infinity or at most -infinity (1e20 counts as infinite)");
    }

    private string Take(int length, int terminator, bool mustBeText)
    {
        int start = _start;
        _start += length + terminator;
        if (mustBeText && _buffer.AsSpan(start, length).IndexOf((byte)0) >= 0)
            throw Error("this is not a text file in UTF-8");
        try
        {
            string line = Utf8.GetString(_buffer, start, length);
            return Number == 1 ? line.TrimStart('\uFEFF') : line;
        }
        catch (DecoderFallbackException)
        {
            // Older files are in Latin-1, whose bytes are the first 256 code points.
            return new string([.. _buffer.Skip(start).Take(length).Select(b => (char)b)]);
        }
    }

    private bool Fill()
    {
        Buffer.BlockCopy(_buffer, _start, _buffer, 0, _end - _start);
        _end -= _start;
        _start = 0;
        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _end);
        int read;
        try
        {
            read = stream.Read(_buffer, _end, _buffer.Length - _end);
        }
        catch (InvalidDataException cause)
        {
            throw new ModelFileException(Number, "the gzip data is damaged", cause);
        }
        _end += read;
        _total += read;
        if (_total > maxBytes)
            throw Error($"the unpacked file is larger than the limit of {maxBytes >> 20} MiB");
        return read > 0;
    }
}
