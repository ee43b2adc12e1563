#nullable enable
using System.Text;

namespace PureCover.Mip.Tests.Formats;

internal static class FileSamples
{
    private static readonly string[] Names =
    [
        "x", "x", "obj", "end", "free", "inf", "e1", "3", "two words", "a:b", "a\nENDATA\n", "", "Çakır", "%0041", "C0", "R0",
        "U0", "ONE1", "'MARKER'", "$a", "*a", "a\\b", "\ud800", "take[0,1]", "RHS", "BOUND", "-", "subject", new('n', 700),
    ];

    public static Model Read(string text, ModelFormat format, Action<string>? warn = null) =>
        ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), format, warn);

    public static byte[] Write(Model model, ModelFormat format)
    {
        var stream = new MemoryStream();
        ModelFile.Write(model, stream, format);
        return stream.ToArray();
    }

    /// <summary>
    /// A model with awkward names, every kind of bound and side, and numbers that are long or fit 12 characters.
    /// </summary>
    public static Model Awkward(int seed, bool longNumbers)
    {
        var random = new Random(seed);
        double Number() => longNumbers && random.Next(2) == 0
            ? (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 12))
            : random.Next(-8, 9) / 4.0;
        double Bound(double infinity) => random.Next(3) == 0 ? infinity : Number();
        string Name() => Names[random.Next(Names.Length)];

        var model = new Model { Name = Name(), Sense = (ObjectiveSense)random.Next(2), ObjectiveConstant = Number() };
        for (int j = random.Next(6); j > 0; j--)
            model.AddVariable(Bound(double.NegativeInfinity), Bound(double.PositiveInfinity), Number(), random.Next(2) == 0,
                Name());
        for (int i = random.Next(6); i > 0; i--)
        {
            Term[] terms = [.. model.Variables.Where(_ => random.Next(2) == 0).Select(variable => new Term(variable, Number()))];
            model.Add(Bound(double.NegativeInfinity), terms, Bound(double.PositiveInfinity), Name());
        }
        return model;
    }

    public static string Describe(Model model) => string.Join("\n", [
        $"{model.Name} {model.Sense} {model.ObjectiveConstant + 0}",
        .. model.Variables.Select(x => $"{x.Name} {x.Lower + 0} {x.Upper + 0} {x.Cost + 0} {x.IsInteger}"),
        .. model.Constraints.Select(row => $"{row.Name} {row.Lower + 0} {row.Upper + 0} "
            + string.Join(" ", row.Expression.Terms.ToArray().Select(term => $"{term.Variable.Index}:{term.Coefficient}"))),
    ]);
}
