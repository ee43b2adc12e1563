using System.Globalization;

namespace PureCover.Formulations;

/// <summary>Names for rows and columns: a symbol of the thesis, then its indices from 1, joined by underscores.</summary>
internal static class Names
{
    /// <summary>Leaves out a null index, as for the facility when there is only one.</summary>
    public static string Of(string symbol, params object?[] indices) =>
        string.Join(
            "_", indices.OfType<object>().Select(index => Convert.ToString(index, CultureInfo.InvariantCulture)).Prepend(symbol));

    /// <summary>An index from 0 as the thesis prints it, from 1.</summary>
    public static string Number(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);
}
