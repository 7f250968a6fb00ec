using MathNet.Numerics.LinearAlgebra;

namespace MctpCore.Tests.Support;

/// <summary>Short ways to run an analysis on one thread and to read its report.</summary>
public static class Calls
{
    public static Work Serial => new(1);

    public static Report Compare(this Dataset data, Options options) => Analysis.Compare(data.Table(), options, Serial);

    public static Report Ratios(this Dataset data, Options options) => Analysis.Ratios(data.Table(), options, Serial);

    public static Report Superiority(this Dataset data, Options options) => Named("superiority", data.Table(), options);

    public static Report Shifts(this Dataset data, Options options) => Named("shifts", data.Table(), options);

    public static Report Named(string comparison, DataTable table, Options options) =>
        comparison switch
        {
            "compare" => Analysis.Compare(table, options, Serial),
            "ratios" => Analysis.Ratios(table, options, Serial),
            "superiority" => Analysis.Superiority(table, options, Serial),
            "shifts" => Analysis.Shifts(table, options, Serial),
            _ => throw new ArgumentOutOfRangeException(nameof(comparison)),
        };

    /// <summary>The options without a transform, if their method takes none.</summary>
    public static Options Permissible(Options options) =>
        options.Method == "permutation" ? options with { Transform = null } : options;

    public static Report Anova(this Dataset data, Options options) => Analysis.Anova(data.Table(), options, Serial);

    public static double[] Numbers(this Report report, string column, string table = "table") =>
        report[table][column].Numbers.ToArray();

    public static int[] Integers(this Report report, string column, string table = "table") =>
        report[table][column].Integers.ToArray();

    public static string[] Texts(this Report report, string column, string table = "table") =>
        [.. Enumerable.Range(0, report[table].RowCount).Select(report[table][column].Text)];

    public static double Summary(this Report report, string column) => report.Numbers(column, "summary").Single();

    public static bool IsExact(this Report report) => report.Integers("exact", "summary").Single() == 1;

    /// <summary>One row for each contrast and one column for each cell.</summary>
    public static Matrix<double> Contrasts(this Report report, string table = "coefficients")
    {
        Matrix<double> matrix = Matrix<double>.Build.Dense(report["table"].RowCount, report["cells"].RowCount);
        foreach (
            (int row, int cell, double weight) in report
                .Integers("row", table)
                .Zip(report.Integers("cell", table), report.Numbers("weight", table))
        )
        {
            matrix[row, cell] += weight;
        }

        return matrix;
    }

    /// <summary>The rows that are adjusted together, with their critical value.</summary>
    public static IEnumerable<(int[] Rows, double CriticalValue)> Families(this Report report) =>
        report
            .Integers("contrasts", "families")
            .Select(
                (count, i) =>
                    (Enumerable.Range(i * count, count).ToArray(), report.Numbers("critical_value", "families")[i])
            );

    public static T[] At<T>(this T[] values, IEnumerable<int> indices) => [.. indices.Select(i => values[i])];

    public static UserMatrix ToUserMatrix(this Matrix<double> matrix) =>
        new(matrix.ToRowMajorArray(), matrix.RowCount, matrix.ColumnCount);
}
