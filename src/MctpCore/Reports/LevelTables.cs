using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Reports;

/// <summary>The tables that tie a comparison's rows to the levels and cells of the design.</summary>
internal sealed class LevelTables(ComparisonResult result)
{
    private readonly Family _family = result.Family;

    public string LettersRefusal =>
        result.Letters.Fault is not { } fault
            ? ""
            : fault switch
            {
                LettersFault.Margin => MarginWords.Refusal("Letters", result.Settings)!,
                LettersFault.NotAllPairs =>
                    "Letters need the differences of all pairs of levels. Compare them with the contrast \"tukey\".",
                LettersFault.Ratios =>
                    "Letters are not given for ratios. Compare the differences of all pairs instead.",
                LettersFault.Inestimable =>
                    $"Letters need all pairs, but {Wording.Quote(_family.Listed.First(row => !row.IsEstimable).Label)} cannot be estimated, as it needs an omitted cell. "
                        + "Compare within the levels of the other factors with by, or keep only levels that have all cells with at.",
                LettersFault.OneSided => "Letters need two-sided comparisons.",
            };

    public string PairsRefusal =>
        MarginWords.Refusal("Pairs and their stars", result.Settings) is { } refusal ? refusal
        : Array.Find(_family.Listed, row => row.Pair is null) is { } row
            ? $"Pairs need rows that each compare two levels, but {Wording.Quote(row.Label)} does not. Use the contrast \"tukey\", \"dunnett\" or \"sequen\"."
        : Array.Find(_family.Rows, IsScaled) is { } scaled
            ? $"Pairs need rows that give each of their two levels the weight 1, but {Wording.Quote(scaled.Label)} does not."
        : "";

    /// <summary>The design's levels, for plots. Their input rows would make a result depend on the order of the rows.</summary>
    public static Table Levels(Layout layout) => FitReport.Levels(layout).Without("row");

    public Table? Letters()
    {
        LetteredLevel[] levels = result.Letters.Levels;
        return result.Letters.Fault is not null
            ? null
            : new(
                "letters",
                [
                    .. Table.FactorColumns(_family.By, Array.ConvertAll(levels, level => level.Slice)),
                    .. Table.FactorColumns(
                        _family.Term,
                        Array.ConvertAll(levels, level => _family.Term.LevelAt(level.Place))
                    ),
                ],
                [
                    Column.OfNumbers("estimate", Array.ConvertAll(levels, level => level.Effect)),
                    Column.OfTexts("letters", Array.ConvertAll(levels, level => level.Letters)),
                ]
            );
    }

    /// <summary>The tables "pairs" and "pair_rows", or none.</summary>
    public Table[] Pairs()
    {
        if (PairsRefusal.Length > 0)
        {
            return [];
        }

        (FamilyRow[] rows, Term term) = (_family.Rows, _family.Term);
        string[] labels = [.. Enumerable.Range(0, term.GridSize).Select(term.LabelAt)];
        double[] adjusted = Array.ConvertAll(result.Rows, row => row.PAdjusted);
        Table pairs = new(
            "pairs",
            Table.FactorColumns(_family.By, Array.ConvertAll(rows, row => row.Slice)),
            [
                Column.OfTexts("group1", Array.ConvertAll(rows, row => row.Pair!.Value.First), labels),
                Column.OfTexts("group2", Array.ConvertAll(rows, row => row.Pair!.Value.Second), labels),
                Column.OfNumbers("estimate", Array.ConvertAll(result.Rows, row => row.Estimate)),
                Column.OfNumbers("p_adjusted", adjusted),
                Manuscript.Stars("stars", adjusted),
            ]
        );
        int[] listed = Array.FindAll(Buffers.Indices(_family.Listed.Length), row => _family.Listed[row].IsEstimable);
        return [pairs, new("pair_rows", Column.OfIntegers("row", listed))];
    }

    /// <summary>The rows as weights on the cells.</summary>
    public Table Coefficients(string name, Func<FamilyRow, Contrast?> side, Work work)
    {
        int[][] cellsByLevel = _family.Basis.CellsByLevel();
        int perLevel = _family.Basis.CellsPerLevel,
            count = _family.Rows.Sum(row => side(row)!.Levels.Length) * perLevel,
            next = 0;
        (int[] rows, int[] cells, double[] weights) = (new int[count], new int[count], new double[count]);
        for (int row = 0; row < _family.Listed.Length; row++)
        {
            work.Check(1);
            Contrast? contrast = side(_family.Listed[row]);
            for (int i = 0; i < contrast?.Levels.Length; i++)
            {
                foreach (int cell in cellsByLevel[contrast.Levels[i]])
                {
                    (rows[next], cells[next], weights[next]) = (row, cell, contrast.Weights[i] / perLevel);
                    next++;
                }
            }
        }

        return new(
            name,
            Column.OfIntegers("row", rows),
            Column.OfIntegers("cell", cells),
            Column.OfNumbers("weight", weights)
        );
    }

    /// <summary>Chances and shifts take no notice of their weights' scale.</summary>
    private bool IsScaled(FamilyRow row) =>
        result.Estimand.Traits.HeedsWeights
        && Math.Abs(row.Contrast.Upper - (row.Denominator?.Upper ?? 1)) > 1e-9 * row.Contrast.Upper;
}
