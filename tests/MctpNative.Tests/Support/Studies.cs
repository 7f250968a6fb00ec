namespace MctpNative.Tests.Support;

/// <summary>The tables of the snapshots.</summary>
internal static class Studies
{
    /// <summary>Potthoff and Roy's (1964) growth measurements: 27 children, by sex, at four ages.</summary>
    public static readonly DataTable Dental = new(Csv.Read(Library.Beside("dental.csv")))
    {
        Response = ["distance"],
        Subject = ["subject"],
        Between = ["sex"],
        Within = ["age"],
    };

    public static readonly DataTable ThreeArms = new([
        Column.OfFactor("arm", [.. Enumerable.Range(0, 24).Select(row => row / 8)], ["placebo", "reference", "test"]),
        Column.OfIntegers("relief", 1, 3, 2, 5, 4, 2, 6, 3, 7, 9, 5, 8, 6, 10, 7, 8, 6, 8, 9, 4, 7, 7, 10, 5),
    ])
    {
        Response = ["relief"],
        Between = ["arm"],
    };

    /// <summary>One row for each of nine subjects, few enough for every sign pattern.</summary>
    public static readonly DataTable Wide = new([
        Column.OfNumbers("before", 4, 6, 5, 7, 3, 5, 8, 6, 4),
        Column.OfNumbers("während", 5, 6, double.NaN, 9, 4, 7, 8, 5, 6),
        Column.OfNumbers("後", 8, 7, 9, double.PositiveInfinity, 4, 6, 9, 9, 7),
    ])
    {
        Response = ["before", "während", "後"],
        Within = ["visit"],
    };

    /// <summary>The girls were not measured at 14, and one boy alone at 8.</summary>
    public static readonly DataTable Incomplete = Dental.Changed("distance", (text, row) =>
        (row >= 64 && row % 4 == 3) || (row is > 0 and < 64 && row % 4 == 0) ? "" : text
    ) with
    {
        EmptyCells = "omit",
    };

    /// <summary>Relief in words, which rank by the order given.</summary>
    public static readonly DataTable Worded = ThreeArms.Adding(
        Column.OfTexts(
            "grade",
            [.. ThreeArms.Columns[1].Integers.ToArray().Select(relief => relief / 4)],
            ["poor", "fair", "good"]
        )
    ) with
    {
        Response = ["grade"],
        Levels = [new("grade", ["poor", "fair", "good"])],
    };

    /// <summary>With an age, one of them missing, and a centre for each patient.</summary>
    public static readonly DataTable Adjusted = ThreeArms.Adding(
        Column.OfNumbers(
            "age",
            [.. Enumerable.Range(0, 24).Select(row => row == 9 ? double.NaN : 40 + (row * 7 % 23))]
        ),
        Column.OfFactor("centre", [.. Enumerable.Range(0, 24).Select(row => row % 3 / 2)], ["north", "south"])
    ) with
    {
        Covariates = ["age", "centre"],
    };

    /// <summary>The children in three clinics. Every fourth leaves after the age of 10, and two of those have an event then.</summary>
    public static readonly DataTable Attrited = Dental
        .Changed("distance", (text, row) => row / 4 % 4 == 1 && row % 4 > 1 ? "NA" : text)
        .Adding(
            Column.OfIntegers("clinic", [.. Enumerable.Range(0, 108).Select(row => row / 4 % 3)]),
            Column.OfNumbers(
                "braces",
                [.. Enumerable.Range(0, 108).Select(row => row / 4 is 5 or 21 ? 11 : double.NaN)]
            )
        );

    /// <summary>Three completed sets of the three arms, which differ in every fifth value.</summary>
    public static readonly DataTable Imputed = ThreeArms with
    {
        Columns =
        [
            Column.OfIntegers("set", [.. Enumerable.Range(0, 72).Select(row => 1 + (row / 24))]),
            Column.OfIntegers("arm", [.. Enumerable.Range(0, 72).Select(row => row % 24 / 8)]),
            Column.OfIntegers(
                "relief",
                [
                    .. Enumerable
                        .Range(0, 72)
                        .Select(row => row % 24 % 5 == 0 ? row % 7 : ThreeArms.Columns[1].Integers.Span[row % 24]),
                ]
            ),
        ],
        Imputation = "set",
    };

    /// <summary>The younger two ages as replicates of one level and the older two of another, with some values missing.</summary>
    public static DataTable Clustered(string? replicates)
    {
        DataTable table = Dental
            .Changed("distance", (text, row) => row % 7 == 3 ? "" : text)
            .Changed("age", (age, _) => age is "8" or "10" ? "child" : "youth");
        return table with { Replicates = replicates };
    }

    public static DataTable Adding(this DataTable table, params Column[] columns) =>
        table with
        {
            Columns = [.. table.Columns, .. columns],
        };

    /// <summary>Rewrites a column of texts, given each text and its row.</summary>
    public static DataTable Changed(this DataTable table, string name, Func<string, int, string> change) =>
        table with
        {
            Columns =
            [
                .. table.Columns.Select(column =>
                    column.Name == name ? column with { Labels = [.. column.Labels.Select(change)] } : column
                ),
            ],
        };
}
