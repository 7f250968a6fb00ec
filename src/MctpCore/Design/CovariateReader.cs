using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <summary>Takes each subject's one value of a covariate from the rows that give it.</summary>
internal static class CovariateReader
{
    /// <summary>Adjustment removes chance differences between groups, so there must be groups.</summary>
    public static void RequireGroups(DataTable table, Layout layout, Language language)
    {
        if (layout.GroupCount > 1 || (table.Covariates.Count == 0 && table.Baseline is null))
        {
            return;
        }

        string fault = table.Between.Count == 0 ? "there is no between factor" : "there is only one group";
        throw new InputException(
            table.Baseline is { } baseline
                ? $"A baseline adjusts the comparison of randomised groups, but {fault}. To compare the visits with it, "
                    + $"leave out baseline and give {language.Argument("contrast", "dunnett")} with {language.Argument("control", baseline)}."
                : $"Covariates adjust the comparison of randomised groups, but {fault}. "
                    + "Within subjects, each is its own control already: leave the covariates out."
        );
    }

    /// <param name="subjectOfRow">Negative for a row of no subject. A subject's value may stand in just one of its rows.</param>
    /// <param name="subjectAt">Names the subject of a row.</param>
    public static Covariate Read(
        CovariateValues column,
        int[] subjectOfRow,
        int subjectCount,
        Func<int, string> subjectAt,
        Work work
    )
    {
        double[] values = Buffers.Filled(subjectCount, double.NaN);
        ReadOnlySpan<double> given = column.Values.Span;
        for (int row = 0; row < given.Length; row++)
        {
            work.CheckSometimes(row);
            if (subjectOfRow[row] < 0 || double.IsNaN(given[row]))
            {
                continue;
            }

            ref double value = ref values[subjectOfRow[row]];
            value =
                double.IsNaN(value) || value == given[row]
                    ? given[row]
                    : throw Varies(
                        column.Name,
                        subjectAt(row),
                        column.Label(value),
                        $"{column.Label(given[row])} in {Row(row)}"
                    );
        }

        return new(column.Name, column.IsOrdered, values);
    }

    public static InputException Varies(string covariate, string subject, string first, string second) =>
        new(
            $"{subject} has two values of the covariate {Quote(covariate)}: {first}, and {second}. A covariate must not vary within a subject. "
                + "Give each subject its value from before the treatment, or list the column under within."
        );
}
