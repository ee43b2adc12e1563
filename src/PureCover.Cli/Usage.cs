using System.CommandLine;
using System.CommandLine.Parsing;
using PureCover.IO;

namespace PureCover.Cli;

/// <summary>Turns a faulty command line into one message, with the nearest match for a misspelt word.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        string help = $" See purecover {(parsed.CommandResult.Parent is null ? "" : $"{command.Name} ")}--help.";
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            string[] commands = [.. command.Subcommands.Select(known => known.Name)];
            throw new InputException($"there is no command {Spelling.Quote(word)}.{Spelling.SuggestOrList(word, commands)}");
        }

        // The parser takes an unknown option for a file's name.
        IEnumerable<string> loose = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (loose.Intersect(args.TakeWhile(arg => arg != "--"))
            .FirstOrDefault(token => token is ['-', not (>= '0' and <= '9'), ..]) is { } unknown)
        {
            string name = unknown.Split('=')[0],
                suggestion = Spelling.Suggest(name, command.Options.Select(option => option.Name));
            throw new InputException($"there is no option {Spelling.Quote(name)}.{(suggestion.Length > 0 ? suggestion : help)}");
        }

        if (parsed.Errors.Count > 0)
            throw new InputException(parsed.Errors[0].Message + help);
    }
}
