namespace MctpCore.Tests.Attrition;

/// <summary>Two arms with a baseline and visits at weeks 2, 4, 6 and so on. NaN is a missing value.</summary>
/// <param name="Values">For each subject, the baseline and then the visits. The first half are arm 1.</param>
internal sealed record Trial(double[][] Values)
{
    public static readonly Options ByWeek = new()
    {
        Term = ["arm"],
        By = ["week"],
        Method = "t",
    };

    public int Visits => Values[0].Length - 1;

    /// <summary>Columns with a value for each subject.</summary>
    public (string Name, double[] Values)[] Others { get; init; } = [];

    public static double Rising(double value) => 1 / (1 + Math.Exp(2.4 - (1.5 * value)));

    /// <param name="leaves">The chance of leaving before a visit, from the latest value and the arm, 0 or 1.</param>
    public static Trial Draw(
        int seed,
        int size,
        int visits,
        Func<double, int, double> leaves,
        double gaps = 0,
        double shift = 0
    )
    {
        var random = new SplitMix(SplitMix.Derive(22, seed));
        double[] Subject(int subject)
        {
            (int arm, double own, double latest, bool present) = (subject / size, random.NextNormal(), 0, true);
            double[] values = new double[visits + 1];
            for (int visit = 0; visit <= visits; visit++)
            {
                present &= visit == 0 || random.NextUniform() >= leaves(latest, arm);
                double value = (0.8 * own) + (0.6 * random.NextNormal()) + (visit > 0 ? shift * arm : 0);
                values[visit] = present && (visit == 0 || random.NextUniform() >= gaps) ? latest = value : double.NaN;
            }

            return values;
        }

        double[][] all = [.. Enumerable.Range(0, 2 * size).Select(Subject)];
        return new(all)
        {
            Others =
            [
                ("age", Array.ConvertAll(all, values => Math.Round(50 + (5 * values[0]) + (9 * random.NextNormal())))),
                ("site", [.. all.Select((_, subject) => subject % 3 + 1.0)]),
            ],
        };
    }

    public static Trial WithDropout(int seed, int size = 40) =>
        Draw(seed, size, 3, (latest, arm) => Rising(((2 * arm) - 1) * latest), gaps: 0.08);

    public int Arm(int subject) => 1 + (2 * subject / Values.Length);

    public Trial Mapped(Func<double, double> map) =>
        this with
        {
            Values = Array.ConvertAll(Values, values => Array.ConvertAll(values, value => map(value))),
        };

    /// <summary>The baseline is week 0.</summary>
    /// <param name="withEmptyRows">Whether missing values have rows.</param>
    public DataTable Long(bool withBaseline = true, bool withEmptyRows = true)
    {
        (int Subject, int Visit)[] rows =
        [
            .. from subject in Enumerable.Range(0, Values.Length)
            from visit in Enumerable.Range(0, Visits + 1).Skip(withBaseline ? 0 : 1)
            where withEmptyRows || visit == (withBaseline ? 0 : 1) || !double.IsNaN(Values[subject][visit])
            select (subject, visit),
        ];
        return new([
            Column.OfNumbers("y", Array.ConvertAll(rows, row => Values[row.Subject][row.Visit])),
            Column.OfIntegers("week", Array.ConvertAll(rows, row => 2 * row.Visit)),
            .. OfSubjects(Array.ConvertAll(rows, row => row.Subject)),
        ])
        {
            Response = ["y"],
            Subject = ["id"],
            Between = ["arm"],
            Within = ["week"],
            Baseline = withBaseline ? "0" : null,
        };
    }

    /// <summary>With one visit there is no within factor, and the baseline is a column of its own.</summary>
    public DataTable Wide(bool withIds = true)
    {
        string[] names = [.. Enumerable.Range(0, Visits + 1).Select(visit => $"{2 * visit}")];
        return new([
            .. names.Select((name, visit) => Column.OfNumbers(name, Array.ConvertAll(Values, values => values[visit]))),
            .. OfSubjects([.. Enumerable.Range(0, Values.Length)]),
        ])
        {
            Response = names[1..],
            Subject = withIds ? ["id"] : [],
            Between = ["arm"],
            Within = Visits > 1 ? ["week"] : [],
            Baseline = "0",
        };
    }

    private Column[] OfSubjects(int[] subjects) =>
        [
            Column.OfIntegers("id", subjects),
            Column.OfIntegers("arm", Array.ConvertAll(subjects, Arm)),
            .. Others.Select(other => Column.OfNumbers(other.Name, other.Values.At(subjects))),
        ];
}

internal static class AttritionCalls
{
    public static readonly string[] Analyses = ["compare", "ratios", "superiority", "anova", "effects"];

    public static Report Run(this DataTable table, string analysis, Options? options = null) =>
        analysis switch
        {
            "fit" => Analysis.Fit(table, new(), Calls.Serial),
            "describe" => Analysis.Describe(table, options ?? new(), Calls.Serial),
            "subgroups" => Analysis.Subgroups(table, options!, Calls.Serial),
            "values" => Analysis.Values(table, new(), Calls.Serial),
            "effects" => Analysis.Effects(table, new() { Paired = options?.Paired == true }, Calls.Serial),
            "anova" => Analysis.Anova(table, (options ?? new()) with { Term = [], By = [] }, Calls.Serial),
            _ => Calls.Named(analysis, table, options ?? Trial.ByWeek),
        };

    public static DataTable AtRandom(this DataTable table) => table with { Missing = "at_random" };

    public static DataTable With(this DataTable table, Column column) =>
        table with
        {
            Columns = [.. table.Columns.Where(other => other.Name != column.Name), column],
        };

    public static double[] Numbers(this DataTable table, string name) =>
        ResponseValues.Numeric(table.Columns.Single(column => column.Name == name)).ToArray();

    public static DataTable Rows(this DataTable table, IEnumerable<int> rows) =>
        table with
        {
            Columns =
            [
                .. table.Columns.Select(column =>
                    column.Kind == ColumnKind.Numbers
                        ? column with { Numbers = column.Numbers.ToArray().At(rows) }
                        : column with { Integers = column.Integers.ToArray().At(rows) }
                ),
            ],
        };

    public static DataTable Reversed(this DataTable table) =>
        table.Rows(Enumerable.Range(0, table.Columns[0].Length).Reverse());

    /// <summary>Every number of the main table.</summary>
    public static double[] Figures(this Report report) =>
        [
            .. report["table"]
                .Columns.Where(column => column.Kind == ColumnKind.Numbers)
                .SelectMany(column => column.Numbers.ToArray()),
        ];

    public static void AssertSameEstimates(Report expected, Report actual, double tolerance = 1e-11)
    {
        Expect.Close(expected.Numbers("estimate"), actual.Numbers("estimate"), tolerance, "estimate");
        Expect.Close(expected.Numbers("std_error"), actual.Numbers("std_error"), tolerance, "std_error");
    }

    public static void AssertRefused(
        this DataTable table,
        string words,
        string analysis = "fit",
        Options? options = null
    ) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => table.Run(analysis, options)).Message,
            StringComparison.Ordinal
        );
}
