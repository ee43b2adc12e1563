using System.CommandLine;
using System.IO.Compression;
using PureCover.Cli.Options;
using PureCover.Cli.Output;
using PureCover.IO;
using PureCover.Mip;

namespace PureCover.Cli.Commands;

/// <summary>purecover export.</summary>
internal sealed class ExportCommand(Terminal terminal)
{
    private readonly Argument<string> _input =
        new("FILE") { Description = "A problem (.json; - for standard input) or a model (.mps or .lp)." };
    private readonly Option<string> _output =
        new("--output", "-o") { HelpName = "FILE", Description = "The model: .mps or .lp; add .gz to gzip it.", Required = true };
    private readonly Option<string> _method =
        Flags.Text("--method", "M", "mip (default), or approximate for the chord problem of a free aspect.");
    private readonly ModelFlags _model = new();

    public static Command Create(Terminal terminal)
    {
        var export = new ExportCommand(terminal);
        var command =
            new Command("export", "Write the MIP of a covering problem, or a model in the other format.") { export._input };
        foreach (Option option in (Option[])[export._output, export._method, .. export._model.All])
            command.Options.Add(option);
        command.SetAction(parsed => Tool.Guard(terminal, false, parsed.GetValue(export._input), () => export.Run(parsed)));
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetValue(_input)!;
        CoveringOptions options = _model.Read(parsed) with { Method = parsed.Choice<Method>(_method, Names.Of) ?? default };
        if (options.Method is not (Method.Auto or Method.Mip or Method.Approximate))
            throw new InputException(
                $"{_method.Name}: {Names.Of(options.Method)} does not solve one model. Export mip or approximate.");
        if (Inputs.IsModel(path) && _model.All.Append(_method).FirstOrDefault(parsed.Has) is { } option)
            throw new InputException($"{path}: {option.Name} is for covering problems, and this is a model.");

        ProblemFile? file = Inputs.IsModel(path) ? null : Inputs.ReadProblem(path, terminal);
        OutputFile output =
            new OutputFiles(file?.InputPaths ?? [path]).Plan(parsed, _output, ".mps", ".lp", ".mps.gz", ".lp.gz")!;
        Model model = file is null ? Inputs.ReadModel(path, terminal.Warn) : Build(file, options);
        output.Write(stream =>
        {
            using Stream? packed = output.Extension is [.., 'z'] ? new GZipStream(stream, CompressionMode.Compress) : null;
            ModelFile.Write(model, packed ?? stream, ModelFile.FormatOf(output.Name)!.Value, terminal.Warn);
        });
        string name = model.Name.Length > 0 ? $"{model.Name}, " : "";
        terminal.Out.WriteLine(Spelling.Printable($"Wrote {output.Name}: {name}{Figures.Count(model.Constraints.Count, "row")}, "
            + $"{Figures.Count(model.Variables.Count, "column")} ({Figures.Amount(model.IntegerCount)} integer)."));
        return ExitStatus.Success;
    }

    private Model Build(ProblemFile file, CoveringOptions options)
    {
        terminal.Warn(file.Warnings);
        CoveringModel built = file.Problem.BuildModel(options);
        if (!built.IsExact && options.Method != Method.Approximate)
        {
            terminal.Warn(
                "a free aspect is not linear. The file holds the area between tangents and the chord, so its optimum is a bound. "
                + "For the thesis's chord problem, add --method approximate.");
        }

        return built.Model;
    }
}
