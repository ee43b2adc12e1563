using System.CommandLine;
using System.Globalization;
using PureCover.IO;

namespace PureCover.Cli.Options;

/// <summary>Makes options whose values are read in the invariant culture, and refused in the tool's own words.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string[]> Texts(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>The option's number, or null if it was not given.</summary>
    public static double? Number(this ParseResult parsed, Option<string> option, string what, Func<double, bool> isValid) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && isValid(number) ? number
        : throw new InputException($"{option.Name}: expected {what}, not {Spelling.Quote(text)}.");

    /// <summary>The option's whole number, from 1 to a limit, or null if it was not given.</summary>
    public static int? Count(this ParseResult parsed, Option<string> option, int most) =>
        (int?)parsed.Number(option, $"a whole number from 1 to {most}",
            number => number >= 1 && number <= most && double.IsInteger(number));

    /// <summary>The value of an enum that the option names, or null if it was not given.</summary>
    public static T? Choice<T>(this ParseResult parsed, Option<string> option, Func<T, string> nameOf) where T : struct, Enum
    {
        if (parsed.GetValue(option) is not { } word)
            return null;
        T[] values = Enum.GetValues<T>();
        int index = Array.FindIndex(values, value => nameOf(value).Equals(word, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? values[index]
            : throw new InputException($"{option.Name}: {Spelling.Quote(word)} is not "
                + $"known.{Spelling.SuggestOrList(word, [.. values.Select(nameOf)])}");
    }

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };
}
