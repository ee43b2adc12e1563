using PureCover.Mip;

namespace PureCover.FsCheck.Models;

/// <summary>Random models with the structures that the techniques look for. Most are built around a feasible point.</summary>
internal static class RandomMips
{
    /// <summary>Small enough to enumerate.</summary>
    public static Model Small(Random random) =>
        General(random, random.Next(2, 10), random.Next(3), random.Next(1, 8), mostPoints: 1500);

    /// <summary>Large enough for cuts, conflicts, restarts and the heuristics to come into play.</summary>
    public static Model Medium(Random random) => random.Next(6) switch
    {
        0 => FixedCharge(random),
        1 => Sets(random),
        2 => Thresholds(random, random.Next(7, 14), boxes: random.Next(1, 3)),
        _ => General(random, random.Next(12, 30), random.Next(8), random.Next(5, 18), mostPoints: 1e12),
    };

    /// <summary>Boxes with slanted sides, kept apart, that must pay for each point inside them, or earn for each.</summary>
    public static Model Thresholds(Random random, int points, int boxes = 1)
    {
        var model = new Model();
        (double slant, bool isGrid, bool covers) = (random.Next(3) / 2.0, random.Next(2) == 0, random.Next(3) == 0);
        double Coordinate() => isGrid ? random.Next(13) / 2.0 : 6 * random.NextDouble();
        (double X, double Y, int Weight)[] sites =
            [.. Enumerable.Range(0, points).Select(_ => (Coordinate(), Coordinate(), random.Next(1, 6)))];
        (Variable X, Variable Y)[] centres =
            [.. Enumerable.Range(0, boxes).Select(_ => (model.AddContinuous(1, 5), model.AddContinuous(1, 5)))];
        foreach (((Variable x, Variable y), (double px, double py, int weight)) in centres.SelectMany(centre =>
            sites.Select(site => (centre, site))))
        {
            LinearExpression[] beyond = [px - x + slant * (py - y) - 2, x - px - slant * (py - y) - 2, py - y - 2, y - py - 2];
            (Variable inside, LinearExpression sides) = (model.AddVariable(0, 1, covers ? -weight : weight, isInteger: true), 0);
            foreach (LinearExpression distance in beyond)
            {
                Variable side = model.AddBinary();
                model.Add(covers ? distance <= 50 * (1 - side) : distance >= -50 * side);
                sides += side;
            }
            model.Add(covers ? 4 * inside <= sides : inside >= sides - 3);
        }
        if (boxes == 2)
        {
            (Variable above, Variable below) = (model.AddBinary(), model.AddBinary());
            model.Add(centres[0].Y - centres[1].Y >= 2 - 50 * (1 - above));
            model.Add(centres[1].Y - centres[0].Y >= 2 - 50 * (1 - below));
            model.Add(above + below >= 1);
        }
        return model;
    }

    private static Model General(Random random, int integers, int continuous, int rows, double mostPoints)
    {
        var model = new Model { Sense = random.Next(2) == 0 ? ObjectiveSense.Minimize : ObjectiveSense.Maximize };
        var planted = new List<double>();
        double unit = new[] { 1, 1, 0.5, 0.37 }[random.Next(4)];
        for (double points = 1; planted.Count < integers && points < mostPoints;)
        {
            (int lower, int range) = random.Next(3) == 0 ? (random.Next(-3, 2), random.Next(7)) : (0, 1);
            model.AddVariable(lower, lower + range, unit * random.Next(-9, 10), isInteger: true);
            planted.Add(lower + random.Next(range + 1));
            points *= range + 1;
        }
        for (int k = 0; k < continuous; k++)
        {
            bool isFree = random.Next(3) == 0;
            (double lower, double upper) = isFree ? (double.NegativeInfinity, double.PositiveInfinity) : (0, random.Next(4, 20));
            Variable x = model.AddVariable(lower, upper, random.Next(-4, 5), isInteger: false);
            planted.Add(random.Next(9) / 2.0);
            if (isFree)
                model.Add(-15, x + model.Variables[0], 15);
        }
        for (int i = 0; i < rows; i++)
            AddRow(model, random, planted);
        model.ObjectiveConstant = random.Next(-2, 3) * 1.25;
        return model;
    }

    private static void AddRow(Model model, Random random, List<double> planted)
    {
        (int kind, int length) = (random.Next(8), random.Next(1, Math.Min(planted.Count, 9) + 1));
        (LinearExpression sum, double activity) = (0, 0);
        foreach (Variable x in model.Variables.OrderBy(_ => random.Next()).Take(length))
        {
            double value = kind switch
            {
                0 => 1,
                1 => random.Next(1, 30),
                2 => random.Next(-40, 41) / 8.0,
                _ => random.Next(-5, 6),
            };
            (sum, activity) = (sum + value * x, activity + value * planted[x.Index]);
        }
        activity += random.Next(25) == 0 ? random.Next(-6, 7) / 2.0 : 0;
        Variable binary = model.Variables[random.Next(model.Variables.Count(x => x.IsInteger))];
        if (kind == 3 && binary is { Lower: 0, Upper: 1 })
            model.Add(sum <= activity - 3 * planted[binary.Index] + Math.Pow(10, random.Next(2, 7)) * binary);
        else if (kind == 4 || (kind == 0 && random.Next(3) == 0))
            model.Add(activity, sum, activity);
        else if (kind == 5)
            model.Add(activity - random.Next(4), sum, activity + random.Next(4));
        else
            model.Add(random.Next(2) == 0 ? sum <= activity + random.Next(6) / 2.0 : sum >= activity - random.Next(6) / 2.0);
    }

    private static Model FixedCharge(Random random)
    {
        var model = new Model();
        int nodes = random.Next(4, 8);
        LinearExpression[] inflow = [.. Enumerable.Repeat((LinearExpression)0, nodes)];
        for (int arc = 0; arc < 3 * nodes; arc++)
        {
            (int from, int to) = arc < nodes ? (arc, (arc + 1) % nodes) : (random.Next(nodes), random.Next(nodes));
            Variable flow = model.AddVariable(0, double.PositiveInfinity, random.Next(4), isInteger: false);
            model.Add(flow <= random.Next(8, 40) * model.AddVariable(0, random.Next(1, 3), random.Next(5, 50), isInteger: true));
            inflow[from] -= flow;
            inflow[to] += flow;
        }
        foreach (LinearExpression balance in inflow.Skip(1))
            model.Add(balance >= random.Next(2, 16) / 2.0);
        return model;
    }

    private static Model Sets(Random random)
    {
        var model = new Model();
        int kind = random.Next(3);
        for (int j = random.Next(15, 35); j > 0; j--)
            model.AddVariable(0, 1, (kind == 0 ? -1 : 1) * random.Next(3, 7), isInteger: true);
        for (int i = kind == 2 ? 10 : 45; i > 0; i--)
        {
            Term[] terms = [.. model.Variables.OrderBy(_ => random.Next()).Take(kind == 2 ? 8 : random.Next(2, 5))
                .Select(x => new Term(x, 1))];
            model.Add(kind == 0 ? double.NegativeInfinity : 1, terms, kind == 1 ? double.PositiveInfinity : 1);
        }
        return model;
    }
}
