using PureCover.IO;
using PureCover.IO.Checking;
using PureCover.IO.Maps;

namespace PureCover.Playground;

/// <summary>The visitor's try at beating an answer by dragging its shapes. The exact checker is the judge.</summary>
internal sealed class Attempt(Answer answer)
{
    private readonly Ground _ground = new(answer.Problem);
    private readonly Figure[] _figures = [.. answer.Placements.Select(placement => Figure.Of(placement, ""))];
    private MapView? _view;

    /// <summary>Moves a placement as the pointer moved, between two places of the view.</summary>
    public Scene Drag(int index, Point from, Point to)
    {
        MapView view = _view ??= MapView.For(answer.Problem.Points, _figures)[0];
        (Point start, Point end) = (_ground.Flatten(view.Unproject(from)), _ground.Flatten(view.Unproject(to)));
        Point Moved(Point place)
        {
            Point flat = _ground.Flatten(place);
            return _ground.Unflatten(new Point(flat.X + end.X - start.X, flat.Y + end.Y - start.Y));
        }

        _figures[index] = _figures[index] with
        {
            Position = Moved(_figures[index].Position),
            Vertices = [.. _figures[index].Vertices.Select(Moved)]
        };
        Verdict verdict = ExactChecker.Check(answer.Problem, AsResult());
        string title = verdict.Holds
            ? $"Yours: {Figures.Amount(verdict.Objective)}. The solver's: {Figures.Amount(answer.Objective)}."
            : $"Not allowed: {Enumerable.Range(0, _figures.Length).Aggregate(verdict.Faults[0], WithLabel)}";
        Figure[] figures =
            [.. _figures.Select((figure, k) => figure with { Label = answer.LabelOf(k), Covered = verdict.Covered[k] })];
        return new Scene(answer.Problem, title, figures, answer.PeriodName, [view]);
    }

    private string WithLabel(string fault, int index) =>
        fault.Replace($"placements[{index}]", answer.LabelOf(index), StringComparison.Ordinal);

    private string AsResult() => JsonLine.Of(json => json.WriteList("placements", _figures.Zip(answer.Placements), pair =>
    {
        (Figure figure, Placement placement) = pair;
        json.WriteStartObject();
        json.WritePropertyName("position");
        json.WritePoint(figure.Position);
        json.WriteList("vertices", figure.Vertices, vertex => json.WritePoint(vertex));
        json.WriteFinite("angle", placement.Angle ?? double.NaN);
        if (placement.Periods is var (first, last))
            json.WriteList("periods", [first, last], json.WriteNumberValue);
        json.WriteEndObject();
    }));
}
