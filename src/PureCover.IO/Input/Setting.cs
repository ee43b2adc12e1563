using System.Globalization;
using System.Text.Json;

namespace PureCover.IO;

/// <summary>
/// A JSON value that knows where it stands, so that whatever is wrong with it is reported with its file and key.
/// </summary>
/// <param name="Value">The value; undefined if its key is absent.</param>
/// <param name="Source">The file or option that it came from.</param>
/// <param name="Path">The way to it, such as facilities[0].radius.</param>
internal readonly record struct Setting(JsonElement Value, string Source, string Path = "")
{
    public bool IsGiven => Value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsList => Value.ValueKind == JsonValueKind.Array;

    public bool IsObject => Value.ValueKind == JsonValueKind.Object;

    public bool IsText => Value.ValueKind == JsonValueKind.String;

    public Setting this[string key] => this with { Value = Value.Member(key), Path = Path.Length == 0 ? key : $"{Path}.{key}" };

    /// <summary>Words a path for values that did not come from a file.</summary>
    public Func<string, string>? Describe { get; init; }

    public string Place => Path.Length == 0 ? Source : Describe?.Invoke(Path) ?? $"{Source}: {Path}";

    public InputException Error(string cause, Exception? fault = null) => new($"{Place}: {cause}", fault);

    public InputException Expected(string what) =>
        Error(IsGiven ? $"expected {what}, not {Spelling.Quote(IsText ? Value.Text() : Value.GetRawText())}."
            : $"it is missing; give {what}.");

    /// <summary>Requires an object whose keys are among these, each at most once.</summary>
    public void AllowOnly(params string[] keys)
    {
        if (!IsObject)
            throw Expected($"an object with keys among {Spelling.List(keys)}");
        var seen = new HashSet<string>();
        foreach (JsonProperty property in Value.EnumerateObject())
        {
            string key = property.Key();
            if (Array.IndexOf(keys, key) < 0)
                throw Error($"the key {Spelling.Quote(key)} is not known here.{Spelling.SuggestOrList(key, keys)}");
            if (!seen.Add(key))
                throw Error($"the key {Spelling.Quote(key)} is given twice.");
        }
    }

    /// <summary>Refuses a problem or a result that a later release wrote, whose keys may mean something else.</summary>
    public void RequireVersionOne()
    {
        if (this["version"] is { IsGiven: true } version && version.Number() != 1)
            throw version.Error($"this release reads version 1, not {version.Text()}.");
    }

    public string Text() => IsText ? Value.Text()
        : Value.ValueKind == JsonValueKind.Number ? Value.GetRawText()
        : throw Expected("a text");

    public string? OptionalText() => IsGiven ? Text() : null;

    /// <summary>One of the given words, in any letter case.</summary>
    public string Word(params string[] words)
    {
        string word = IsText ? Value.Text().Trim() : throw Expected($"one of {Spelling.List(words)}");
        return Array.Find(words, known => known.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw Error($"{Spelling.Quote(word)} is not known.{Spelling.SuggestOrList(word, words)}");
    }

    public bool? OptionalFlag() => !IsGiven ? null : Value.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => throw Expected("true or false"),
    };

    public double Number()
    {
        double number = 0;
        bool isNumber = IsText
            ? double.TryParse(Value.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
            : Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out number);
        return isNumber && double.IsFinite(number) ? number : throw Expected("a finite number");
    }

    public int Integer() => Number() is var number && number == (int)number
        ? (int)number
        : throw Expected("a whole number within the limits");

    public List<Setting> Items(string what, int limit = Limits.ListItems) => IsList && Value.GetArrayLength() > limit
        ? throw Error($"it has more than {limit} items, which is the limit.")
        : [.. Each(what)];

    /// <summary>The items one at a time, for a list that may be too long to hold.</summary>
    public IEnumerable<Setting> Each(string what)
    {
        Setting list = IsList ? this : throw Expected(what);
        return Value.EnumerateArray().Select((item, index) => list with { Value = item, Path = $"{list.Path}[{index}]" });
    }

    public (double First, double Second) Pair(string what) =>
        IsList && Value.GetArrayLength() == 2 && Items(what) is [var first, var second]
            ? (first.Number(), second.Number())
            : throw Expected(what);

    public Point Point(bool isSolid)
    {
        string what = isSolid ? "[x, y, z]" : "[x, y]";
        List<Setting> axes = IsList && Value.GetArrayLength() == (isSolid ? 3 : 2) ? Items(what) : throw Expected(what);
        return new Point(axes[0].Number(), axes[1].Number(), isSolid ? axes[2].Number() : 0);
    }

    /// <summary>Builds something from this value, and gives the library's refusal its place.</summary>
    public T Build<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InvalidProblemException fault)
        {
            throw Error(fault.Message, fault);
        }
    }
}
