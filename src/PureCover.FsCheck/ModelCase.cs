using System.Text;
using PureCover.FsCheck.Models;
using PureCover.Mip;

namespace PureCover.FsCheck;

/// <summary>A snapshot of a model that can shrink, and that prints as the C# which builds it. Immutable.</summary>
public sealed class ModelCase
{
    /// <summary>Copies a model, without its names, to shrink or print one of your own.</summary>
    /// <exception cref="ArgumentNullException">The model is null.</exception>
    public ModelCase(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        Parts = new ModelParts(model.Sense, model.ObjectiveConstant,
            [.. model.Variables.Select(x => new Column(x.Lower, x.Upper, x.Cost, x.IsInteger))],
            [.. model.Constraints.Select(row => new Row(row.Lower, row.Upper,
                [.. row.Expression.Terms.ToArray().Select(term => new Entry(term.Variable.Index, term.Coefficient))]))]);
    }

    internal ModelCase(ModelParts parts) => Parts = parts;

    internal ModelParts Parts { get; }

    /// <summary>A new model on each call, which the caller is free to change.</summary>
    public Model ToModel()
    {
        var model = new Model { Sense = Parts.Sense, ObjectiveConstant = Parts.Constant };
        Variable[] x =
            [.. Parts.Columns.Select(column => model.AddVariable(column.Lower, column.Upper, column.Cost, column.IsInteger))];
        foreach (Row row in Parts.Rows)
            model.Add(row.Lower, Array.ConvertAll(row.Entries, entry => new Term(x[entry.Column], entry.Value)), row.Upper);
        return model;
    }

    /// <summary>
    /// Simpler models, the boldest first: fewer rows, variables, entries and costs. Shrinking again and again always comes to an
    /// end.
    /// </summary>
    public IEnumerable<ModelCase> Shrink() => ModelShrinker.Simpler(Parts).Select(parts => new ModelCase(parts));

    /// <summary>C# statements that build the model, as <c>model</c>.</summary>
    public override string ToString()
    {
        var code = new StringBuilder($"var model = new Model {{ Sense = ObjectiveSense.{Parts.Sense}, ");
        code.Append("ObjectiveConstant = " + Literal.Of(Parts.Constant) + " };");
        foreach ((int j, Column x) in Parts.Columns.Index())
        {
            string isInteger = x.IsInteger ? "true" : "false";
            Add($"Variable x{j} = model.AddVariable({Literal.Of([x.Lower, x.Upper, x.Cost])}, {isInteger});");
        }
        foreach (Row row in Parts.Rows)
        {
            string sum = string.Join(" + ",
                row.Entries.Select(entry => $"{Literal.Of(entry.Value)} * x{entry.Column}").DefaultIfEmpty("0"));
            Add($"model.Add({Literal.Of(row.Lower)}, {sum}, {Literal.Of(row.Upper)});");
        }

        return code.ToString();

        void Add(string statement) => code.AppendLine().Append(statement);
    }
}
