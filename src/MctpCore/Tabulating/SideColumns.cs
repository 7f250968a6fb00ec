using MctpCore.Columns;
using MctpCore.Plots;
using MctpCore.Reports;

namespace MctpCore.Tabulating;

/// <summary>The columns that a comparison's table can gain from "sides" and "wins".</summary>
/// <param name="digits">Null keeps the quartiles as a description prints them.</param>
internal sealed class SideColumns(StoredTables result, int? digits)
{
    public const string Median = "Median (Q1 to Q3)";

    public static readonly string[] Names = ["n", "median", "wins", "losses", "ties"];

    /// <summary>What a footer says of those that are shown.</summary>
    public static IEnumerable<string> Lines(string[] shown, bool areWeighted) =>
        new[]
        {
            !shown.Contains("n") ? null
            : areWeighted
                ? "n counts the subjects observed, not all those enrolled. The others count through the weights for dropout."
            : "n counts the subjects analysed in each compared level.",
            shown.Contains("median")
                ? "Medians and quartiles pool all values of a compared level, without adjustment for any covariates or strata."
                : null,
            shown.Contains("median") && areWeighted
                ? "Where there are weights for dropout, the medians and quartiles use them, and so differ from those of the observed values."
                : null,
            shown.Intersect(Names[2..]).Any()
                ? "Wins, losses and ties are the left side's shares of the compared pairs of values."
                : null,
        }.OfType<string>();

    /// <summary>Texts that are made of numbers, written anew with at most these decimals. A row with a NaN keeps its text.</summary>
    public static Column Rounded(Column texts, double[][] numbers, int digits, Func<string[], string> write)
    {
        string Short(double value) =>
            Figures.Fixed(value, digits) is var text && text.Contains('.') && !text.Contains('e')
                ? text.TrimEnd('0').TrimEnd('.')
                : text;
        string Row(int row) =>
            Array.Exists(numbers, each => double.IsNaN(each[row]))
                ? texts.Text(row)
                : write(Array.ConvertAll(numbers, each => Short(each[row])));
        return Column.OfTexts(texts.Name, Array.ConvertAll(Buffers.Indices(texts.Length), Row));
    }

    /// <param name="name">One of <see cref="Names"/>.</param>
    public Column[] Find(string name)
    {
        if (name is not ("n" or "median"))
        {
            return [Share(name)];
        }

        StoredTable sides = result.Find("sides") is null
            ? throw StoredTables.TooOld("each side's n and median")
            : result.Beside("sides");
        (string, string)[] pairs =
        [
            .. sides.Texts("group2").Zip(sides.Texts("group1")).Where(pair => pair.First.Length > 0).Distinct(),
        ];
        if (pairs.Length == 0)
        {
            throw new InputException(
                $"The column {Wording.Quote(name)} needs rows that compare two levels, and this result has none. Use describe for each level's figures."
            );
        }

        (string left, string right) = pairs is [var only] ? only : ("left", "right");
        if (name == "median")
        {
            return sides.Texts("quartiles1").Concat(sides.Texts("quartiles2")).Any(text => text.Length > 0)
                ? [Quartiles(sides, 2, left), Quartiles(sides, 1, right)]
                : throw new InputException(
                    "Imputed data have no one median, as each completed set has its own. Describe the observed values in a fit of their own."
                );
        }

        string[] Counts(int side) =>
            Array.ConvertAll(sides.Numbers($"n{side}"), count => double.IsNaN(count) ? "" : Wording.Count(count));
        return pairs.Length == 1
            ? [Column.OfTexts($"n, {left}", Counts(2)), Column.OfTexts($"n, {right}", Counts(1))]
            :
            [
                Column.OfTexts(
                    "n",
                    [
                        .. Counts(2)
                            .Zip(Counts(1), (one, other) =>
                                one.Length > 0 && other.Length > 0 ? $"{one} vs {other}" : ""
                            ),
                    ]
                ),
            ];
    }

    private Column Quartiles(StoredTable sides, int side, string name)
    {
        Column texts = Column.OfTexts($"{Median}, {name}", sides.Texts($"quartiles{side}"));
        return digits is { } decimals
            ? Rounded(
                texts,
                Array.ConvertAll(Sides.Quartiles, each => sides.Numbers($"{each.Name}{side}")),
                decimals,
                Sides.Text
            )
            : texts;
    }

    private Column Share(string name) =>
        result.Find("wins") is not null
            ? Column.OfTexts(
                char.ToUpperInvariant(name[0]) + name[1..],
                Array.ConvertAll(result.Beside("wins").Numbers(name), share =>
                    double.IsNaN(share) ? "" : Figures.Fixed(100 * share, 1) + "%"
                )
            )
            : throw (
                result.Summary.Text("estimand") != "superiority"
                    ? new InputException("Only a result of superiority has wins, losses and ties.")
                : result.Find("sides") is null ? StoredTables.TooOld("its wins, losses and ties")
                : new InputException(
                    "This comparison was too large to count its wins, losses and ties. Compare fewer rows, or use the scale \"ratio\", which always has them."
                )
            );
}
