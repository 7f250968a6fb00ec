namespace MctpCore.Plots;

/// <summary>A factor's labels, and its level in each row of a table.</summary>
internal sealed record Variable(string Name, string[] Levels, int[] Codes)
{
    /// <summary>Levels in the order in which they first occur.</summary>
    public static Variable OfTexts(string name, string[] texts)
    {
        Dictionary<string, int> codeOf = [];
        int[] codes = Array.ConvertAll(texts, text =>
            codeOf.TryAdd(text, codeOf.Count) ? codeOf.Count - 1 : codeOf[text]
        );
        return new(name, [.. texts.Distinct()], codes);
    }

    public string Text(int row) => Levels[Codes[row]];

    public string[] Texts() => Array.ConvertAll(Codes, code => Levels[code]);

    public Variable At(int[] rows) => this with { Codes = Array.ConvertAll(rows, row => Codes[row]) };

    public Variable WithoutUnusedLevels() => Recoded([.. Codes.Distinct().Order().Select(code => Levels[code])]);

    /// <summary>The same rows among other levels, with -1 for a label that is not one of them.</summary>
    public Variable Recoded(string[] levels)
    {
        int[] codeOf = Array.ConvertAll(Levels, level => Array.IndexOf(levels, level));
        return new(Name, levels, Array.ConvertAll(Codes, code => codeOf[code]));
    }
}

/// <summary>The factors of a table's rows.</summary>
internal sealed record Variables(int RowCount, params Variable[] All)
{
    public string[] Names => Array.ConvertAll(All, variable => variable.Name);

    public Variable this[string name] =>
        Find(name) ?? throw StoredTables.Damaged($"it lacks the factor {Wording.Quote(name)}");

    public Variable? Find(string? name) => Array.Find(All, variable => variable.Name == name);

    public Variables At(int[] rows) => new(rows.Length, Array.ConvertAll(All, variable => variable.At(rows)));

    public Variables WithoutUnusedLevels() => new(RowCount, Array.ConvertAll(All, each => each.WithoutUnusedLevels()));

    /// <summary>A factor that has the new one's name already is called as in the result's table.</summary>
    public Variables With(Variable added) =>
        new(
            RowCount,
            [
                .. All.Select(each => each.Name == added.Name ? each with { Name = each.Name + Factors.Suffix } : each),
                added,
            ]
        );

    /// <summary>A number for each row that orders the combinations of these factors, the last varying fastest.</summary>
    public long[] Keys(IEnumerable<string> names)
    {
        long[] keys = new long[RowCount];
        foreach (Variable variable in names.Select(name => this[name]))
        {
            for (int row = 0; row < RowCount; row++)
            {
                keys[row] = (keys[row] * variable.Levels.Length) + variable.Codes[row];
            }
        }

        return keys;
    }

    /// <summary>The combinations of these factors that occur, in order, each labelled by its first row.</summary>
    public Variable Combined(IEnumerable<string> names, Func<int, string> labelOfRow)
    {
        long[] keys = Keys(names);
        int[] first = [.. Enumerable.Range(0, RowCount).DistinctBy(row => keys[row]).OrderBy(row => keys[row])];
        long[] distinct = Array.ConvertAll(first, row => keys[row]);
        return new("", [.. first.Select(labelOfRow)], Array.ConvertAll(keys, key => Array.BinarySearch(distinct, key)));
    }

    /// <summary>The panel of each row. A title has a line like "sex = Female" for each factor.</summary>
    public Variable Panels(string[] names) =>
        Combined(names, row => string.Join("\n", names.Select(name => $"{name} = {this[name].Text(row)}"))) with
        {
            Name = "panel",
        };

    /// <summary>The colour of each row. Without a factor, all have one that has no name.</summary>
    public Variable Series(string? colour) =>
        (Find(colour) ?? new("", [""], new int[RowCount])) with
        {
            Name = "series",
        };
}
