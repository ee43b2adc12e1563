using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace PureCover.IO.Points;

/// <summary>The attributes of a shapefile: a dBASE III or IV table, whose records are texts of fixed width.</summary>
/// <remarks>
/// NetTopologySuite's reader refuses a table with a memo field, takes one that is cut short for whole, and garbles the code page
/// that GDAL writes by default.
/// </remarks>
internal sealed class DbaseTable
{
    private const int Block = 32; // the size of the header, and of each field's descriptor

    private readonly ReadOnlyMemory<byte> _records;
    private readonly List<(char Type, int Start, int Width)> _fields = [];
    private readonly int _recordSize;
    private readonly Encoding _encoding;

    /// <param name="file">The .dbf.</param>
    /// <param name="given">The encoding that the user or a .cpg names.</param>
    /// <param name="guessed">Called if nothing names one and the text is not UTF-8.</param>
    public DbaseTable(InputFile file, Encoding? given, Action guessed)
    {
        ReadOnlyMemory<byte> bytes = file.ReadAll(Limits.HeldBytes);
        ReadOnlySpan<byte> head = bytes.Span;
        if (head.Length <= Block)
            throw Damaged(file);
        if (head[0] == 2 || (head[0] & 7) == 4 || head[15] == 1)
            throw file.Error("a dBASE II, dBASE 7 or encrypted table is not supported; export the layer again.");
        int headerSize = BinaryPrimitives.ReadUInt16LittleEndian(head[8..]);
        _recordSize = BinaryPrimitives.ReadUInt16LittleEndian(head[10..]);
        long size = (long)BinaryPrimitives.ReadUInt32LittleEndian(head[4..]) * _recordSize;
        if (headerSize < Block || _recordSize == 0 || headerSize + size > head.Length)
            throw Damaged(file);
        _records = bytes.Slice(headerSize, (int)size);
        Count = _records.Length / _recordSize;

        Encoding? known = given ?? OfLanguageDriver(head[29]);
        bool isGuess = known is null && !System.Text.Unicode.Utf8.IsValid(_records.Span);
        _encoding = known ?? (isGuess ? TextEncoding.Western : Encoding.UTF8);
        if (isGuess)
            guessed();

        int start = 1;
        for (int at = Block; at + Block <= headerSize && head[at] != '\r'; at += Block)
        {
            Names.Add(_encoding.GetString(head.Slice(at, 11)).Split('\0')[0].Trim());
            _fields.Add(((char)head[at + 11], start, head[at + 16]));
            start += head[at + 16];
        }

        if (start > _recordSize || _recordSize - start > byte.MaxValue)
            throw Damaged(file);
    }

    public int Count { get; }

    public List<string> Names { get; } = [];

    /// <summary>The encoding that a .cpg names, such as UTF-8, 1250, ANSI 1250 or 88592; null if there is none.</summary>
    public static Encoding? OfCodePage(string text) => TextEncoding.Named(text.ToUpperInvariant().Split(' ') switch
    {
        ["ANSI" or "OEM", var number] => number,
        [['8', '8', '5', '9', .. var part]] => $"iso-8859-{part.TrimStart('-')}",
        ["ISO", ['8', '8', '5', '9', .. var part]] => $"iso-8859-{part.TrimStart('-')}",
        _ => text.ToLowerInvariant(),
    });

    public bool IsDeleted(int record) => _records.Span[record * _recordSize] == '*';

    public bool TryGetNumber(int record, int field, out double value)
    {
        value = 0;
        return _fields[field].Type is 'N' or 'F'
            && double.TryParse(Bytes(record, field), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>A field as text; empty where the table marks it as having no value.</summary>
    public string Text(int record, int field)
    {
        ReadOnlySpan<byte> bytes = Bytes(record, field);
        string text = _encoding.GetString(bytes);
        return _fields[field].Type switch
        {
            'N' or 'F' when !bytes.ContainsAnyExcept((byte)'*') => "",
            'N' or 'F' when bytes.Contains((byte)'.') && TryGetNumber(record, field, out double number) =>
                number.ToString(CultureInfo.InvariantCulture),
            'D' when !bytes.ContainsAnyExcept((byte)'0') => "",
            'D' when text.Length == 8 => $"{text[..4]}-{text[4..6]}-{text[6..]}",
            'L' => text switch { "T" or "t" or "Y" or "y" => "true", "F" or "f" or "N" or "n" => "false", _ => "" },
            'C' or 'N' or 'F' or 'D' => text,
            char type => $"(dBASE type {type} is not supported)",
        };
    }

    private static InputException Damaged(InputFile file) =>
        file.Error("the .dbf is damaged or cut short; export the layer again.");

    // 0x57 is left out: it means whichever Windows code page the writer had.
    private static Encoding? OfLanguageDriver(byte id) => CodePagesEncodingProvider.Instance.GetEncoding(id switch
    {
        0x01 or 0x09 or 0x0B or 0x0D or 0x0F or 0x11 or 0x15 or 0x18 or 0x19 or 0x1B => "ibm437",
        0x02 or 0x0A or 0x0E or 0x10 or 0x12 or 0x14 or 0x16 or 0x1A or 0x1D or 0x25 or 0x37 => "ibm850",
        0x03 or 0x58 or 0x59 => "windows-1252",
        0x08 or 0x17 or 0x66 => "ibm865",
        0x13 or 0x7B => "shift_jis",
        0x1F or 0x22 or 0x23 or 0x40 or 0x64 or 0x87 => "ibm852",
        0x26 or 0x65 => "cp866",
        0x4D or 0x7A => "gbk",
        0x4E or 0x79 => "ks_c_5601-1987",
        0x4F or 0x78 => "big5",
        0x50 or 0x7C => "windows-874",
        0x7D => "windows-1255",
        0x7E => "windows-1256",
        0xC8 => "windows-1250",
        0xC9 => "windows-1251",
        0xCA => "windows-1254",
        0xCB => "windows-1253",
        0xCC => "windows-1257",
        _ => "",
    });

    private ReadOnlySpan<byte> Bytes(int record, int field) =>
        _records.Span.Slice(record * _recordSize + _fields[field].Start, _fields[field].Width).Trim(" \0"u8);
}
