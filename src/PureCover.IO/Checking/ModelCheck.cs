using PureCover.Mip;
using static PureCover.IO.Figures;

namespace PureCover.IO.Checking;

/// <summary>Checks a model's solution, and an LP's certificate of being optimal, infeasible or unbounded.</summary>
/// <remarks>
/// Sums are exact. A limit may be missed by 1e-6 of one plus its size, and by what rounding the values to doubles explains.
/// A ray's sum gets only the latter, measured on its own terms: any slope that is left undoes the ray far enough out.
/// </remarks>
internal sealed class ModelCheck(Model model, Setting result)
{
    private const double Tolerance = 1e-6, LeastRate = 1e-9, Rounding = 1e-12;
    private readonly int _sign = model.Sense == ObjectiveSense.Maximize ? -1 : 1;
    private readonly List<string> _faults = [], _checked = [], _notChecked = [];

    public Verdict Run()
    {
        string? status = result["status"].OptionalText();
        if (status is "infeasible" or "unknown" && !result["values"].IsGiven)
        {
            if (status == "infeasible" && (result["farkasRay"].IsGiven || HasCrossedBounds()))
                CheckInfeasible();
            else
                _faults.Add("The result has no values and no certificate, so there is nothing to measure.");
            return new Verdict(double.NaN, _faults, _checked, _checked.Count == 0 ? ["that the model has no solution"] : []);
        }

        double[] values = ByColumn("values");
        CheckPoint(values);
        Sum objective = Sum.Of([(model.ObjectiveConstant, 1),
            .. model.Variables.Select(variable => (variable.Cost, values[variable.Index]))]);
        Exact slack = Tolerance * (1 + objective.Value.Size);
        if (result["objective"].IsGiven)
        {
            _checked.Add("the objective");
            if ((objective.Value - result["objective"].Number()).Size > slack)
                _faults.Add($"The objective is {Amount(objective.Value.Rounded)}, not {Amount(result["objective"].Number())}.");
        }

        _faults.AddRange(Bounds.Faults(result, objective.Value, -_sign, slack));
        if (status == "unbounded" && result["unboundedRay"].IsGiven)
            CheckUnbounded(ByColumn("unboundedRay"));
        else if (status == "optimal" && result["duals"].IsGiven)
            CheckOptimal(values, ByRow("duals"), objective.Value, slack);
        else
            _notChecked.Add(status == "unbounded"
                ? "that the model is unbounded"
                : "that no solution is better, for which there is no certificate");
        return new Verdict(objective.Value.Rounded, _faults, _checked, _notChecked);
    }

    private static bool Breaks(Sum sum, double lower, double upper) =>
        (double.IsFinite(lower) && sum.Value + sum.Slack + Tolerance * Math.Abs(lower) < lower)
        || (double.IsFinite(upper) && sum.Value - sum.Slack - Tolerance * Math.Abs(upper) > upper);

    private static Sum Activity(Constraint row, double[] values) =>
        Sum.Of(row.Expression.Terms.ToArray().Select(term => (term.Coefficient, values[term.Variable.Index])));

    private bool HasCrossedBounds() =>
        model.Variables.Any(v => v.Lower > v.Upper) || model.Constraints.Any(row => row.Lower > row.Upper);

    private void CheckPoint(double[] values)
    {
        _checked.AddRange(model.IntegerCount > 0 ? ["bounds", "constraints", "integrality"] : ["bounds", "constraints"]);
        foreach (Variable variable in model.Variables)
        {
            double value = values[variable.Index];
            Sum sum = Sum.Of([(value, 1)]);
            if (Breaks(sum, variable.Lower, variable.Upper))
                _faults.Add($"{Spelling.Quote(variable.Name)} is {Amount(value)}, outside its bounds.");
            if (variable.IsInteger && (sum.Value - Math.Round(value)).Size > Tolerance)
                _faults.Add($"{Spelling.Quote(variable.Name)} is {Amount(value)}, not a whole number.");
        }

        foreach (Constraint row in model.Constraints)
        {
            if (Activity(row, values) is var sum && Breaks(sum, row.Lower, row.Upper))
                _faults.Add($"The constraint {Spelling.Quote(row.Name)} is broken: it comes to {Amount(sum.Value.Rounded)}.");
        }
    }

    // For any duals y, cost'x = y'(Ax) + (cost - A'y)'x, and the sides and the bounds limit each of those terms.
    private void CheckOptimal(double[] values, double[] duals, Exact objective, Exact slack)
    {
        _checked.Add("that the duals prove the optimum");
        Sum[] reduced = Combined(duals, variable => variable.Cost);
        double[]? stated = result["reducedCosts"].IsGiven ? ByColumn("reducedCosts") : null;
        Exact bound = model.ObjectiveConstant;
        Exact Least(string name, Sum rate, double cost, double lower, double upper, Exact present)
        {
            double side = _sign * rate.Value.Sign > 0 ? lower : upper;
            if (!double.IsFinite(side) && rate.Value.Size > rate.Slack + Tolerance * Math.Abs(cost))
                _faults.Add($"The dual value of {Spelling.Quote(name)} has the wrong sign.");

            // A rate that is zero but for rounding is not multiplied by a far bound.
            return rate.Value * (double.IsFinite(side) && rate.Value.Size > LeastRate * (1 + rate.Largest) ? side : present);
        }

        foreach (Constraint row in model.Constraints)
            bound += Least(row.Name, Sum.Of([(duals[row.Index], 1)]), 0, row.Lower, row.Upper, Activity(row, values).Value);
        foreach (Variable variable in model.Variables)
        {
            Sum rate = reduced[variable.Index];
            bound += Least(variable.Name, rate, variable.Cost, variable.Lower, variable.Upper, values[variable.Index]);
            if (stated is not null
                && (rate.Value - stated[variable.Index]).Size > rate.Slack + Tolerance * Math.Abs(variable.Cost))
                _faults.Add($"The reduced cost of {Spelling.Quote(variable.Name)} is {Amount(rate.Value.Rounded)}, "
                    + $"not {Amount(stated[variable.Index])}.");
        }

        if (_sign * (objective - bound) > slack)
            _faults.Add($"The duals prove no better bound than {Amount(bound.Rounded)}.");
    }

    // Farkas: y'(Ax) - (A'y)'x is zero for every x, so it cannot be that the sides and the bounds make it positive.
    private void CheckInfeasible()
    {
        _checked.Add("that the certificate proves the model infeasible");
        if (HasCrossedBounds())
            return;
        double[] ray = ByRow("farkasRay");
        Sum[] rates = Combined(ray, _ => 0);
        Exact Least(Sum rate, double lower, double upper)
        {
            double side = rate.Value.Sign > 0 ? lower : upper;
            if (!double.IsFinite(side) && !rate.HasCancelled)
                _faults.Add("The certificate leans on a bound that is infinite.");
            return double.IsFinite(side) ? rate.Value * side : default;
        }

        Exact least = Exact.Sum(model.Constraints.Select(row => Least(Sum.Of([(ray[row.Index], 1)]), row.Lower, row.Upper)))
            + Exact.Sum(model.Variables.Select(variable => Least(rates[variable.Index], variable.Lower, variable.Upper)));
        if (least.Sign <= 0)
            _faults.Add("The certificate leads to no contradiction.");
    }

    private void CheckUnbounded(double[] ray)
    {
        _checked.Add("that the ray stays feasible and improves without end");
        static bool Leaves(Sum step, double lower, double upper) =>
            !step.HasCancelled && double.IsFinite(step.Value.Sign > 0 ? upper : lower);

        if (model.Variables.Any(v => Leaves(Sum.Of([(ray[v.Index], 1)]), v.Lower, v.Upper))
            || model.Constraints.Any(row => Leaves(Activity(row, ray), row.Lower, row.Upper)))
            _faults.Add("The ray leaves the feasible region.");
        if (_sign * Sum.Of(model.Variables.Select(variable => (variable.Cost, ray[variable.Index]))).Value.Sign >= 0)
            _faults.Add("The ray does not improve the objective.");
    }

    // For each variable, its start less its column times the multipliers.
    private Sum[] Combined(double[] multipliers, Func<Variable, double> start)
    {
        Sum[] sums = [.. model.Variables.Select(variable => Sum.Of([(start(variable), 1)]))];
        foreach (Constraint row in model.Constraints.Where(row => multipliers[row.Index] != 0))
        {
            foreach (Term term in row.Expression.Terms)
                sums[term.Variable.Index] = sums[term.Variable.Index].Plus(-(Exact)term.Coefficient * multipliers[row.Index]);
        }

        return sums;
    }

    private double[] ByColumn(string key) => Named(result[key], [.. model.Variables.Select(variable => variable.Name)]);

    private double[] ByRow(string key) => Named(result[key], [.. model.Constraints.Select(row => row.Name)]);

    // A name that is left out has the value 0. One that the model repeats is matched in order.
    private static double[] Named(Setting numbers, string[] names)
    {
        Dictionary<string, Queue<int>> places = names.Index().GroupBy(name => name.Item)
            .ToDictionary(same => same.Key, same => new Queue<int>(same.Select(name => name.Index)));
        double[] values = new double[names.Length];
        foreach (System.Text.Json.JsonProperty entry in numbers.IsObject
            ? numbers.Value.EnumerateObject()
            : throw numbers.Expected("an object of names and numbers"))
        {
            if (!places.TryGetValue(entry.Key(), out Queue<int>? queue))
                throw numbers.Error("the model has "
                    + $"no {Spelling.Quote(entry.Key())}.{Spelling.Suggest(entry.Key(), names.Take(10_000))}");
            if (!queue.TryDequeue(out int index))
                throw numbers.Error($"{Spelling.Quote(entry.Key())} is given twice.");
            values[index] = (numbers with { Value = entry.Value, Path = $"{numbers.Path}.{entry.Key()}" }).Number();
        }

        return values;
    }

    private readonly record struct Sum(Exact Value, Exact Largest, Exact Total)
    {
        public Exact Slack => Tolerance + Rounding * Largest;

        public bool HasCancelled => Value.Size <= Rounding * Total;

        public static Sum Of(IEnumerable<(double, double)> products) =>
            products.Aggregate(default(Sum), (sum, pair) => sum.Plus((Exact)pair.Item1 * pair.Item2));

        public Sum Plus(Exact term) => new(Value + term, Exact.Max(Largest, term.Size), Total + term.Size);
    }
}
