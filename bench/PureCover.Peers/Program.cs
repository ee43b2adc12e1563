using PureCover.Peers.Frame;
using PureCover.Peers.Integer;
using PureCover.Peers.Linear;

// Each command prints Markdown, and returns whether all our answers were right.
(string Name, string Purpose, Func<Arguments, bool> Run)[] commands =
[
    ("netlib", "Netlib beside HiGHS, GLOP and CLP", LpTables.Netlib),
    ("large-lp", "generated transport and staircase LPs beside HiGHS [--rows N]", LpTables.Large),
    ("warm-lp", "re-solves after one bound change, as in branch-and-bound", WarmTable.Run),
    ("check-lp", "Netlib, the infeasible LPs and the traps, also shuffled and rescaled [--seeds N] [--decades D]", LpAudit.Run),
    ("stress-lp", "duals, reversed objectives and barely infeasible forms of the public LPs and relaxations", LpStress.Run),
    ("miplib3", "MIPLIB 3 beside HiGHS, CBC and GLPK [--shuffle SEED]", MipTables.Miplib),
    ("thesis-mip", "the thesis's models, as files, beside HiGHS [--seed S]", MipTables.Thesis),
    ("search", "the geometric search beside HiGHS on the exported model", SearchTable.Run),
    ("worth", "the MIP engine with each technique off [--set miplib3|thesis] [--off NAME,...]", WorthTable.Run),
    ("check-export", "CBC on our files of each of the thesis's models, against the geometric search [--seeds N]", ExportAudit.Run),
    ("check-files", "our model files in CBC and GLPK, and GLPK's in ours [--models N]", FileAudit.Run),
];

if (commands.FirstOrDefault(command => command.Name == args.FirstOrDefault()).Run is not { } run)
{
    Console.Error.WriteLine("Usage: COMMAND [--only NAME,...] [--peers NAME,...|none] [--repeats N] [--time-limit S]");
    foreach ((string name, string purpose, _) in commands)
        Console.Error.WriteLine($"  {name,-10} {purpose}");
    return 2;
}
try
{
    return run(new Arguments(args[1..])) ? 0 : 1;
}
catch (Exception error) when (error is IOException or FormatException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
