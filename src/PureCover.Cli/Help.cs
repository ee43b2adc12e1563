using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PureCover.Cli;

/// <summary>The usual help, followed by examples.</summary>
internal sealed class Help(SynchronousCommandLineAction usual) : SynchronousCommandLineAction
{
    private const string Shapes = """

        Shapes:
          circle:radius=25km                    regular:sides=6,area=10
          rectangle:width=4,height=3            triangle:area=10,angles=60/30
          rectangle:area=15ha,aspect=0.4..4     kite:area=10,angles=60/90
          polygon:vertices=0/0/4/0/2/3          polygon:file=outline.geojson
          tetrahedron:edge=8                    polyhedron:vertices=0/0/0/1/0/0/0/1/0/0/0/1
          Any may add name=depot, count=3, rotation=0..90 or fixed=2.5/4.
        """;

    public override bool ClearsParseErrors => true;

    public static HelpOption CreateOption()
    {
        var option = new HelpOption();
        option.Action = new Help((SynchronousCommandLineAction)option.Action!);
        return option;
    }

    public override int Invoke(ParseResult parseResult)
    {
        int status = usual.Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        output.WriteLine(ExamplesOf(parseResult.CommandResult.Command.Name));
        return status;
    }

    private static string ExamplesOf(string command) => command switch
    {
        "cover" => $"""
              purecover cover towns.csv --shape circle:radius=25km --weight population --map best.html
              purecover cover claims.xlsx --shape circle:radius=200m --top 5 --covered rows.csv
              purecover cover calls.geojson --shape circle:radius=2km,count=4 --time-limit 60
            {Shapes}
            """,
        "avoid" => $"""
              purecover avoid homes.csv --shape rectangle:area=20,aspect=0.4..4 --region 0,0,10,10
              purecover avoid homes.shp --shape rectangle:width=400,height=300,rotation=0..180 --region parcel.geojson
            {Shapes}
            """,
        "solve" => """
              purecover solve problem.json --map best.svg
              purecover solve first.mps.gz second.lp --json --time-limit 60
            """,
        "export" => """
              purecover export problem.json --formulation thesis -o model.lp
              purecover export model.mps.gz -o model.lp
            """,
        "generate" => """
              purecover generate penr --points 100 --facilities 2 --seed 7 -o problem.json
              purecover generate dpecs --periods 4 | purecover solve - --method dp
            """,
        "study" => """
              purecover study examples --formulation thesis
              purecover study table7 --time-limit 60
            """,
        "check" => """
              purecover solve problem.json --json > result.json
              purecover check problem.json result.json
            """,
        _ => """
              purecover cover towns.csv --shape circle:radius=25km --weight population --map best.html
              purecover avoid homes.csv --shape rectangle:area=20,aspect=0.4..4 --region 0,0,10,10
              purecover solve problem.json
              purecover solve model.mps
            """,
    };
}
