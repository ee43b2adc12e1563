using System.CommandLine;
using PureCover.IO;

namespace PureCover.Cli.Options;

/// <summary>The options that choose the rows of the thesis's models.</summary>
internal sealed class ModelFlags
{
    public Option<string> Formulation { get; } =
        Flags.Text("--formulation", "F", "For the thesis's methods: strong (default), or thesis for the rows as printed.");

    public Option<string> Cuts { get; } =
        Flags.Text("--cuts", "LIST", "The thesis's lemmas to add as cuts, from 2,3,4,7,8; or all, or none.");

    public Option<string> BigM { get; } =
        Flags.Text("--big-m", "M", "The M of the big-M rows. Default: the least that is valid in each row.");

    public Option[] All => [Formulation, Cuts, BigM];

    public CoveringOptions Read(ParseResult parsed) => new()
    {
        Formulation = parsed.Choice<Formulation>(Formulation, Names.Of) ?? default,
        Cuts = parsed.GetValue(Cuts)?.Split(',', StringSplitOptions.TrimEntries)
            .Aggregate(ThesisCuts.None, (cuts, word) => cuts | Cut(word)),
        BigM = parsed.Number(BigM, "a number above 0 and at most 1000000", m => m is > 0 and <= 1e6),
    };

    private ThesisCuts Cut(string word) => word.ToUpperInvariant() switch
    {
        "NONE" => ThesisCuts.None,
        "ALL" => ThesisCuts.All,
        "2" => ThesisCuts.Lemma2,
        "3" => ThesisCuts.Lemma3,
        "4" => ThesisCuts.Lemma4,
        "7" => ThesisCuts.Lemma7,
        "8" => ThesisCuts.Lemma8,
        _ => throw new InputException(
            $"{Cuts.Name}: {Spelling.Quote(word)} is not known. List lemmas from 2,3,4,7,8, or give all or none."),
    };
}
