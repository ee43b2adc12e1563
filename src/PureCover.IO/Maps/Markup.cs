using System.Globalization;
using System.Net;

namespace PureCover.IO;

/// <summary>Puts values into SVG and HTML.</summary>
internal static class Markup
{
    /// <summary>Any text, safe between tags and in a quoted attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Spelling.Printable(text));

    /// <summary>A length on the page. Far off the page it is clamped, since viewers draw in single precision.</summary>
    public static string Pixels(double value) =>
        (Math.Round(Math.Clamp(value, -1e7, 1e7), 2) + 0.0).ToString(CultureInfo.InvariantCulture);
}
