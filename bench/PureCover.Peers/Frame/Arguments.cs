using System.Globalization;

namespace PureCover.Peers.Frame;

/// <summary>A command's options, each written <c>--name value</c>.</summary>
internal sealed class Arguments
{
    private readonly Dictionary<string, string> _values = [];

    public Arguments(string[] words)
    {
        foreach (string[] pair in words.Chunk(2))
        {
            if (pair.Length < 2 || !pair[0].StartsWith("--", StringComparison.Ordinal))
                throw new FormatException($"Expected an option and its value at '{pair[0]}'.");
            _values[pair[0][2..]] = pair[1];
        }
    }

    public double Number(string name, double otherwise) =>
        _values.TryGetValue(name, out string? text) ? double.Parse(text, CultureInfo.InvariantCulture) : otherwise;

    /// <summary>Whether a comma-separated option names the item, or is absent.</summary>
    public bool Selects(string name, string item) =>
        !_values.TryGetValue(name, out string? text) || text.Split(',').Contains(item, StringComparer.OrdinalIgnoreCase);
}
