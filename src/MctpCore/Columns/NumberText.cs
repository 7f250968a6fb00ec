using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <summary>
/// Reads columns of numbers that a spreadsheet wrote as text. A number like "1,234" is taken only if other
/// values show what its mark means, and a unit only if all values have the same. "&lt;0.02" is read as its
/// limit, and noted in <see cref="Censoring"/>.
/// </summary>
/// <param name="role">What the columns are, for messages: "response" or "covariate".</param>
/// <param name="inputRows">The row of the user's table for each of the columns', if they are an excerpt.</param>
internal sealed class NumberText(string role, int[]? inputRows, Work work)
{
    private readonly List<Open> _open = [];
    private readonly List<Bounded> _bounded = [];
    private MarkUse _point,
        _comma;
    private (string Unit, Place Place)? _first;

    /// <summary>Set by <see cref="Read"/>. <see cref="Tie"/> applies it to the measured values.</summary>
    public Censoring Censoring { get; private set; } = Censoring.None;

    /// <returns>For each column the number of each label: NaN where missing or unused, null for other text.</returns>
    public double?[][] Read(Column[] columns)
    {
        double?[][] numbers = Array.ConvertAll(columns, ReadAsDecimals);
        foreach (IGrouping<char, Open> sameMark in _open.GroupBy(open => open.Mark))
        {
            MarkUse use = sameMark.Key == '.' ? _point : _comma;
            if (use == MarkUse.Thousands)
            {
                foreach (Open open in sameMark)
                {
                    open.Numbers[open.Place.Code] = open.AsThousands;
                }
            }
            else if (use != MarkUse.Decimals && !(sameMark.Key == '.' && PointMayBeDecimal(numbers)))
            {
                Place place = sameMark.First().Place;
                throw new InputException(
                    $"The {role} {Quote(place.Column.Name)} has {Describe(place)}, which can be read in two ways: "
                        + "its mark may separate decimals or thousands. Convert the column to numbers first."
                );
            }
        }

        ReadBounds();
        return numbers;
    }

    /// <summary>Ties the values beyond the limits that were read.</summary>
    /// <param name="values">Of each of the columns, row by row. They are replaced.</param>
    public void Tie(Column[] columns, ReadOnlyMemory<double>[] values)
    {
        for (int i = 0; i < columns.Length && !Censoring.IsNone; i++)
        {
            if (MissingCodes.Find(values[i].Span) is { } code && Censoring.BoundOf(code.Code) is not null)
            {
                string warning = code.Warning(role, columns[i].Name, inputRows?[code.Index] ?? code.Index);
                Censoring = Censoring with { CodeWarning = Censoring.CodeWarning ?? warning };
            }

            values[i] = Censoring.Tie(values[i].Span, work);
        }
    }

    private void ReadBounds()
    {
        Bound[] bounds =
        [
            .. _bounded.Select(each => new Bound(each.Numbers[each.Place.Code]!.Value, each.Side, each.IsInclusive)),
        ];
        Censoring = bounds.Aggregate(Censoring.None, (censoring, bound) => censoring.With(bound));
        if (Censoring.Overlaps)
        {
            Place PlaceOf(Bound? bound) => _bounded[Array.IndexOf(bounds, bound)].Place;
            throw new InputException(
                $"{Both(PlaceOf(Censoring.Below), PlaceOf(Censoring.Above))}, which overlap, so no order ranks both. "
                    + "Give one of them a number, or give the order of all values as levels."
            );
        }

        _bounded.ForEach(each =>
            each.Numbers[each.Place.Code] = (each.Side < 0 ? Censoring.Below : Censoring.Above)!.StandIn
        );
    }

    private double?[] ReadAsDecimals(Column column)
    {
        bool[] used = column.UsedLabels();
        double?[] numbers = new double?[used.Length];
        for (int code = 0; code < used.Length; code++)
        {
            work.CheckSometimes(code);
            if (!used[code] || Words.MeansMissing(column.Labels[code]))
            {
                numbers[code] = double.NaN;
                continue;
            }

            (int side, bool isInclusive, string text) = Bound.Split(column.Labels[code]);
            (Spelling spelling, string unit) = Quantity.Of(text);
            numbers[code] = spelling.Value(MarkUse.Decimals);
            if (side != 0 && double.IsFinite(numbers[code] ?? double.NaN))
            {
                _bounded.Add(new(side, isInclusive, new(column, code), numbers));
            }
            else if (side != 0)
            {
                numbers[code] = null;
            }

            if (numbers[code] is { } number && double.IsFinite(number) && number != 0)
            {
                RequireOneUnit(unit, new(column, code));
            }

            if (spelling.OpenMark is { } mark)
            {
                _open.Add(new(mark, new(column, code), numbers, spelling.Value(MarkUse.Thousands)!.Value));
            }
            else if (numbers[code] is not null)
            {
                (_point, _comma) = (_point | spelling.UseOf('.'), _comma | spelling.UseOf(','));
            }
        }

        return numbers;
    }

    private void RequireOneUnit(string unit, Place place)
    {
        _first ??= (unit, place);
        if (unit != _first.Value.Unit)
        {
            throw new InputException(
                $"{Both(_first.Value.Place, place)}, "
                    + "which are not numbers in the same unit. Convert them to one unit, or give their order as levels."
            );
        }
    }

    /// <summary>Where nothing shows what a point means, it is decimal if the other reading would rank alike.</summary>
    private bool PointMayBeDecimal(double?[][] numbers)
    {
        if (_point != MarkUse.Unknown || _comma.HasFlag(MarkUse.Decimals))
        {
            return false;
        }

        if (_comma == MarkUse.Thousands)
        {
            return true;
        }

        HashSet<(double?[], int)> open = [.. _open.Select(each => (each.Numbers, each.Place.Code))];
        double[] plain =
        [
            .. numbers.SelectMany(column => column.Where((_, code) => !open.Contains((column, code))).OfType<double>()),
        ];
        Array.Sort(plain);
        work.Check();

        // Equal results show that no plain value lies between the two readings.
        return _open.TrueForAll(each =>
            Array.BinarySearch(plain, each.Numbers[each.Place.Code]!.Value) is < 0 and var place
            && place == Array.BinarySearch(plain, each.AsThousands)
        );
    }

    private string Both(Place first, Place second)
    {
        string owner = ReferenceEquals(first.Column, second.Column) ? "" : $"{Quote(second.Column.Name)} has ";
        return $"The {role} {Quote(first.Column.Name)} has {Describe(first)} and {owner}{Describe(second)}";
    }

    private string Describe(Place place)
    {
        int row = place.Column.Integers.Span.IndexOf(place.Code);
        return $"{Quote(place.Column.Labels[place.Code])} in {Row(inputRows?[row] ?? row)}";
    }

    private readonly record struct Place(Column Column, int Code);

    private readonly record struct Bounded(int Side, bool IsInclusive, Place Place, double?[] Numbers);

    /// <summary>A number with two readings, which <paramref name="Numbers"/> holds as a decimal for now.</summary>
    private readonly record struct Open(char Mark, Place Place, double?[] Numbers, double AsThousands);
}
