using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <summary>The option levels: the order of a factor, of a wide table's visits, or of a response of words.</summary>
internal sealed class DeclaredLevels
{
    private readonly Dictionary<string, string[]> _ofColumn = [];
    private readonly Language _language;
    private readonly Work _work;

    /// <param name="names">The columns and factors that can have an order.</param>
    public DeclaredLevels(IReadOnlyList<FactorLevels> given, IEnumerable<string> names, Language language, Work work)
    {
        (_language, _work) = (language, work);
        HashSet<string> known = given.Count == 0 ? [] : [.. names];
        foreach ((string name, IReadOnlyList<string> levels) in given)
        {
            HashSet<string> seen = [];
            string? fault =
                !known.Contains(name) ? $"which is not a factor, response or covariate. Those are {QuotedList(known)}"
                : !_ofColumn.TryAdd(name, [.. levels]) ? "and does so twice"
                : levels.Count == 0 ? "but lists none of its levels"
                : levels.FirstOrDefault(level => !seen.Add(Canonical.Form(level))) is { } twice
                    ? $"and lists its level {Quote(twice)} twice"
                : null;
            if (fault is not null)
            {
                throw new InputException($"levels names {Quote(name)}, {fault}.");
            }
        }
    }

    /// <summary>A factor in the given order. Its levels keep the spelling that they have in the table.</summary>
    public Column Factor(Column column) =>
        _ofColumn.TryGetValue(column.Name, out string[]? levels) ? Ordered(column, levels, isFactor: true) : column;

    /// <summary>A response or covariate on the given scale.</summary>
    public Column Scale(Column column) => Scale(column, null);

    /// <param name="inputRows">The row of the user's table for each of the column's, if it is an excerpt.</param>
    public Column Scale(Column column, int[]? inputRows) =>
        _ofColumn.TryGetValue(column.Name, out string[]? levels)
            ? Ordered(column, levels, isFactor: false, inputRows)
            : column;

    /// <summary>A wide table's responses share one scale, so the levels of any of them serve all.</summary>
    public Column[] SharedScale(Column[] columns)
    {
        string[]? shared = columns
            .Select(column => _ofColumn.GetValueOrDefault(column.Name))
            .FirstOrDefault(levels => levels is not null);
        return shared is null
            ? columns
            : Array.ConvertAll(columns, column =>
                Ordered(column, _ofColumn.GetValueOrDefault(column.Name, shared), isFactor: false)
            );
    }

    /// <summary>A wide table's response columns in the order given for their factor.</summary>
    /// <param name="baseline">It is no level of the analysis, and need not be listed.</param>
    public string[] Visits(string factor, string[] columns, string? baseline)
    {
        if (!_ofColumn.TryGetValue(factor, out string[]? levels))
        {
            return columns;
        }

        int[] places = Places(columns, levels, isFactor: true);
        return columns.Where((column, i) => places[i] < 0 && column != baseline).FirstOrDefault() is { } unlisted
            ? throw Unlisted(factor, unlisted, "is one of the response columns", levels)
            : [.. Buffers.Indices(columns.Length).OrderBy(i => places[i]).Select(i => columns[i])];
    }

    /// <summary>Each label's place in the list, or -1.</summary>
    /// <param name="isFactor">No two labels of a factor get the same place, since that would merge groups or visits.</param>
    private int[] Places(string[] labels, string[] levels, bool isFactor)
    {
        int[] places = Buffers.Filled(labels.Length, -1);
        bool[] taken = new bool[levels.Length];
        foreach (Func<string, object> key in (Func<string, object>[])[text => text, LevelNames.Meaning])
        {
            var free = new Dictionary<object, int>();
            for (int place = 0; place < levels.Length; place++)
            {
                if (!taken[place])
                {
                    free.TryAdd(key(levels[place]), place);
                }
            }

            for (int i = 0; i < labels.Length && free.Count > 0; i++)
            {
                _work.CheckSometimes(i);
                if (places[i] < 0 && free.Remove(key(labels[i]), out int place))
                {
                    (places[i], taken[place]) = (place, true);
                }
            }
        }

        // Genotypes such as "AA" and "Aa" show that case has a meaning.
        if (places.Contains(-1) && levels.DistinctBy(WithoutCase).Count() == levels.Length)
        {
            Dictionary<string, int> placeOf = Buffers
                .Indices(levels.Length)
                .ToDictionary(place => WithoutCase(levels[place]));
            for (int i = 0; i < labels.Length; i++)
            {
                _work.CheckSometimes(i);
                if (
                    places[i] < 0
                    && placeOf.TryGetValue(WithoutCase(labels[i]), out int place)
                    && !(isFactor ? taken[place] : Words.MeansMissing(labels[i]))
                )
                {
                    (places[i], taken[place]) = (place, true);
                }
            }
        }

        return places;
    }

    private static string WithoutCase(string label) => Canonical.Form(label).ToUpperInvariant();

    private Column Ordered(Column column, string[] levels, bool isFactor, int[]? inputRows = null)
    {
        CodedColumn coded = CodedColumn.From(column, areIds: false, _language, _work).WithoutUnused(_work);
        string[] labels = [.. coded.Labels(_work)],
            shown = [.. levels];
        int[] places = Places(labels, levels, isFactor);
        for (int code = 0; code < labels.Length; code++)
        {
            if (places[code] < 0 && (isFactor || !Words.MeansMissing(labels[code])))
            {
                int row = Array.IndexOf(coded.Codes, code);
                throw Unlisted(column.Name, labels[code], $"stands in {Row(inputRows?[row] ?? row)}", levels);
            }

            if (isFactor)
            {
                shown[places[code]] = labels[code];
            }
        }

        return new(column.Name, ColumnKind.Ordered)
        {
            Integers = Buffers.Recoded(coded.Codes, places, _work),
            Labels = shown,
        };
    }

    private static InputException Unlisted(string name, string label, string place, string[] levels) =>
        new(
            $"The levels given for {Quote(name)} lack {Quote(label)}, which {place}. "
                + (
                    Array.Find(levels, level => LookAlikes.Match(label, level)) is { } alike
                        ? $"It differs from {Quote(alike)} only {LookAlikes.Difference(label, alike)}. Write them alike, or list both."
                        : $"They are {QuotedList(levels)}. List every level that occurs."
                )
        );
}
