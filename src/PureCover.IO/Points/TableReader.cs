using System.Globalization;

namespace PureCover.IO.Points;

/// <summary>One pass over a table's rows. Each becomes a point, an error or, if asked, a counted omission.</summary>
internal sealed class TableReader(TableSource source, PointFileOptions options, char?[] marks)
{
    private readonly ColumnLayout _layout = source.Layout;
    private readonly ChunkedList<double> _xs = new(), _ys = new(), _zs = new(), _weights = new(), _periods = new();
    private readonly ChunkedList<int> _rowNumbers = new();
    private readonly PackedTexts _ids = new();
    private readonly PeriodColumn _periodColumn = new();
    private string? _firstSkipped, _coordinateWarning;
    private int _skipped, _unweighted;

    /// <summary>The readers of x, y, z and weight.</summary>
    public NumberColumn[] Numbers { get; } = [.. marks.Select(mark => new NumberColumn(mark))];

    public void ReadRows()
    {
        using RowReader rows = source.Open();
        for (int number = 1; source.Next(rows); number++)
        {
            if (number > Limits.Points)
                throw source.File.Error($"it has more than {Limits.Points} points, which is the limit.");
            if (number == 1)
                _coordinateWarning = rows.CoordinateWarning;
            if (AddRow(rows, number) is not { } fault)
                continue;
            _skipped++;
            _firstSkipped ??= rows.Place + fault;
            if (!options.SkipInvalid)
            {
                throw source.File.Error(
                    $"{_firstSkipped}. Mend the row, or leave such rows out with {options.Setting("skipInvalid")}.");
            }
        }
    }

    public PointTable ToTable(List<string> warnings)
    {
        if (_xs.Count == 0 && _skipped > 0)
            throw source.File.Error($"no row is valid. The first: {_firstSkipped}.");
        if (_skipped > 0)
            warnings.Add($"{source.File.Name}: skipped {Figures.Count(_skipped, "invalid row")}. The first: {_firstSkipped}.");
        if (_unweighted > 0)
            warnings.Add($"{source.File.Name}: {Figures.Count(_unweighted, "point")} without a weight got 1, "
                + "while others have their own.");
        (int[] periods, string[] labels) = _layout.Period < 0
            ? ([], [])
            : _periodColumn.Number(_periods.ToArray(), options.Periods, source.File);
        PointSet points;
        try
        {
            points = options.ReadZ ? PointSet.Spatial(_xs.ToArray(), _ys.ToArray(), _zs.ToArray(), _weights.ToArray(), periods)
                : source.IsGeographic ? PointSet.Geographic(_xs.ToArray(), _ys.ToArray(), _weights.ToArray(), periods)
                : PointSet.Planar(_xs.ToArray(), _ys.ToArray(), _weights.ToArray(), periods);
        }
        catch (InvalidProblemException fault)
        {
            throw source.File.Error(fault.Message, fault);
        }

        string?[] doubts =
        [
            source.IsGeographic ? null : _coordinateWarning, Doubts.OfCoordinates(source, points, options),
            Doubts.OfWeightColumn(_layout, options), options.AreListed ? null : Doubts.OfTotalRow(points),
        ];
        warnings.AddRange(doubts.OfType<string>().Select(doubt => $"{source.File.Name}: {doubt}"));
        return new PointTable(points, source, _rowNumbers, _layout.Id < 0 ? null : _ids, labels, _skipped, warnings);
    }

    // Returns what is wrong with the row, to follow its place in a message, or null.
    private string? AddRow(RowReader rows, int number)
    {
        if (rows.Fault is { } wrong)
            return $": {wrong}";
        if (rows.FieldCount > _layout.Width && rows.IsDelimited && !rows.IsBlankFrom(_layout.Width))
            return $": it has more fields than the table's {_layout.Width} columns, "
                + "perhaps from a separator in a name or a number";
        double z = 0, weight = 1, period = 0;
        if (Coordinate(rows, 0, _layout.X, out double x) is { } badX)
            return In(_layout.X, badX);
        if (Coordinate(rows, 1, _layout.Y, out double y) is { } badY)
            return In(_layout.Y, badY);
        if (_layout.Z >= 0 && Coordinate(rows, 2, _layout.Z, out z) is { } badZ)
            return In(_layout.Z, badZ);
        if (_layout.Weight >= 0 && options.AreListed && rows[_layout.Weight].IsEmpty)
            _unweighted++;
        else if (_layout.Weight >= 0 && Numbers[3].Read(rows, _layout.Weight, out weight) is { } badWeight)
            return In(_layout.Weight, badWeight);
        if (weight < 0)
            return In(_layout.Weight, $"the weight {Spelling.Quote(rows[_layout.Weight])} is negative");
        if (_layout.Period >= 0 && _periodColumn.Read(rows, _layout.Period, out period) is { } badPeriod)
            return In(_layout.Period, badPeriod);

        _xs.Add(x);
        _ys.Add(y);
        _rowNumbers.Add(number);
        if (_layout.Z >= 0)
            _zs.Add(z);
        if (_layout.Weight >= 0)
            _weights.Add(weight);
        if (_layout.Period >= 0)
            _periods.Add(period);
        if (_layout.Id >= 0)
            _ids.Add(rows[_layout.Id] is { IsEmpty: false } id ? id : number.ToString(CultureInfo.InvariantCulture));
        if (_ids.Characters > Limits.IdCharacters)
            throw source.File.Error($"its ids have more than {Limits.IdCharacters} characters in all, which is the limit.");
        return null;
    }

    private string? Coordinate(RowReader rows, int axis, int column, out double value)
    {
        if (Numbers[axis].Read(rows, column, out value) is { } fault)
            return fault;

        // A number whose mark is still in doubt may yet grow, but never shrink.
        double size = Math.Abs(value);
        if (!source.IsGeographic || size <= (axis == 0 ? 360 : 90))
            return size <= 1e75 ? null : $"{Spelling.Quote(rows[column])} is larger than 1e75";
        string mend = size <= 180
            ? $"if the columns are swapped, name them with {options.Setting("x")} and {options.Setting("y")}"
            : $"if these are not degrees, {options.SettingOfCoordinates("planar")}";
        return $"{Spelling.Quote(rows[column])} is not a {(axis == 0 ? "longitude" : "latitude, from -90 to 90")}; {mend}";
    }

    private string In(int column, string fault) => $", column {_layout.Describe(column)}: {fault}";
}
