using PureCover.Mip;
using PureCover.Mip.Algebra;

namespace PureCover.Peers.Linear;

/// <summary>Large sparse LPs of about a given number of rows, the same on every run.</summary>
internal static class GeneratedLps
{
    /// <summary>Each customer is served from five depots near it. Supply exceeds demand by a tenth.</summary>
    public static Model Transport(int rows)
    {
        (var model, var random, int depots) = (new Model(), new SeededRandom(1), rows / 5);
        List<Term>[] outflows = [.. Enumerable.Range(0, depots).Select(_ => new List<Term>())];
        double[] supplies = new double[depots];
        for (int customer = 0; customer < rows - depots; customer++)
        {
            int demand = 10 + random.Next(90), depot = customer / 4 % depots;
            supplies[depot] += 1.1 * demand;
            var inflow = new Term[5];
            foreach (ref Term term in inflow.AsSpan())
            {
                term = new Term(model.AddVariable(0, double.PositiveInfinity, 1 + random.Next(1000), false), 1);
                outflows[depot].Add(term);
                depot = (depot + 1 + random.Next(40)) % depots;
            }
            model.Add(demand, inflow, demand);
        }
        for (int depot = 0; depot < depots; depot++)
            model.Add(double.NegativeInfinity, outflows[depot].ToArray(), supplies[depot]);
        return model;
    }

    /// <summary>Twenty products are made on five machines, with overtime, and stored from each period to the next.</summary>
    public static Model Staircase(int rows)
    {
        const int Products = 20, Machines = 5;
        (var model, var random) = (new Model(), new SeededRandom(2));
        var stocks = new LinearExpression[Products];
        for (int period = 0; period < rows / (Products + Machines); period++)
        {
            var loads = new LinearExpression[Machines];
            for (int product = 0; product < Products; product++)
            {
                LinearExpression supply = 0.98 * stocks[product];
                for (int route = 0; route < 2; route++)
                {
                    Variable made = model.AddVariable(0, double.PositiveInfinity, 5 + 5 * random.NextDouble(), false);
                    loads[(product + route) % Machines] += (0.5 + random.NextDouble()) * made;
                    loads[(product + route + 2) % Machines] += 0.3 * random.NextDouble() * made;
                    supply += made;
                }
                stocks[product] = model.AddVariable(0, 200, 0.2 + random.NextDouble(), false);
                model.Add(supply - stocks[product] == 10 + random.Next(60));
            }
            foreach (LinearExpression load in loads)
                model.Add(load - model.AddVariable(0, double.PositiveInfinity, 20, false) <= 130 + random.Next(60));
        }
        return model;
    }
}
