namespace PureCover.Mip.Formats;

internal sealed partial class ModelDraft
{
    public static ModelDraft From(Model model)
    {
        var draft = new ModelDraft
        {
            Name = model.Name ?? "",
            Maximize = model.Sense == ObjectiveSense.Maximize,
            Constant = model.ObjectiveConstant,
        };
        foreach (Variable variable in model.Variables)
        {
            DraftColumn column = draft.AddColumn(variable.Name);
            (column.Lower, column.Upper) = (variable.Lower, variable.Upper);
            (column.Cost, column.IsInteger) = (variable.Cost, variable.IsInteger);
        }
        foreach (Constraint constraint in model.Constraints)
        {
            var row = new DraftRow { Name = constraint.Name, Lower = constraint.Lower, Upper = constraint.Upper };
            for (int k = 0; k < constraint.Columns.Length; k++)
                row.Terms.Add((constraint.Columns[k], constraint.Coefficients[k]));
            draft.Rows.Add(row);
        }
        return draft;
    }

    public Model ToModel()
    {
        var model = new Model
        {
            Name = Name,
            Sense = Maximize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
            ObjectiveConstant = Constant,
        };
        foreach (DraftColumn column in Columns)
            model.AddVariable(column.Lower, column.Upper, column.Cost, column.IsInteger, column.Name);
        var terms = new Term[Rows.Count == 0 ? 0 : Rows.Max(row => row.Terms.Count)];
        foreach (DraftRow row in Rows)
        {
            for (int k = 0; k < row.Terms.Count; k++)
                terms[k] = new Term(model.Variables[row.Terms[k].Column], row.Terms[k].Value);
            model.Add(row.Lower, terms.AsSpan(0, row.Terms.Count), row.Upper, row.Name);
        }
        return model;
    }
}
