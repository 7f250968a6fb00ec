using CsCheck;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference.Permutation;

namespace MctpCore.Tests.Permutations;

/// <summary>Questions for the permutation method, and the steps inside it that tests need on their own.</summary>
internal static class Permuted
{
    public static Options Options { get; } = new() { Method = "permutation" };

    public static Gen<Question> Questions(Gen<Recipe> recipes) =>
        recipes.Questions("permutation").With(options => options with { Transform = null });

    public static PermutedFamily Family(DataTable table, Options options, Estimand? estimand = null)
    {
        var request = ComparisonRequest.From(estimand ?? new Differences(), options);
        Sample sample = Study.Read(table with { IsPaired = options.Paired }, default, Calls.Serial).Sample;
        EstimatedFamily family = Internals.Estimate(request, sample);
        return PermutationMethod.Permuted(sample, family.Rows, request.Settings, Calls.Serial);
    }

    /// <summary>A row of a comparison under its own arrangements, or null if it needs none.</summary>
    public static PermutedFamily? Alone(PermutedFamily family, Options options, int row) =>
        family.Arrangements.Shuffle.Alone(family.Columns.CellsOf(row)) is { } own
            ? family.Alone([row], own,
                ComparisonRequest.From(new Differences(), options).Settings,
                Calls.Serial
            )
            : null;

    /// <summary>The data set without one cell of its grid.</summary>
    public static Dataset Without(this Dataset data, int cell) =>
        data with
        {
            Observations = [.. data.Observations.Where(each => data.CellOf(each) != cell)],
        };

    public static DataTable Omitting(this Dataset data) => data.Table() with { EmptyCells = "omit" };

    /// <summary>Checks a report of one family against the oriented statistics of all its arrangements.</summary>
    /// <param name="alone">A row's statistics under arrangements of its own, or null if those of the family serve.</param>
    public static void ExpectCounts(
        Report report,
        Options options,
        double[] observed,
        List<double[]> arranged,
        Func<int, (IEnumerable<double> Arranged, bool IsExact)?> alone,
        int[]? rows = null
    )
    {
        rows ??= [.. Enumerable.Range(0, observed.Length)];
        double stretch = report.Numbers("stretch", "families").Single();
        double Stretched(double maximum) => maximum > 0 ? stretch * maximum : maximum;
        double Tail(int row, double[] values, bool isExact)
        {
            int count = values.Count(value => value >= observed[row] - (1e-9 * Math.Abs(observed[row])));
            return isExact ? (double)Math.Max(count, 1) / values.Length : (count + 1.0) / (values.Length + 1);
        }

        double PValue(int row, Func<double[], double> of) => Tail(row, [.. arranged.Select(of)], report.IsExact());
        int[] ascending = [.. Enumerable.Range(0, observed.Length).OrderBy(row => observed[row])];
        double[] singleStep = [.. observed.Select((_, row) => PValue(row, each => Stretched(each.Max())))],
            adjusted = [.. singleStep];
        double floor = 0;
        for (int step = ascending.Length - 1; options.StepDown && step >= 0; step--)
        {
            int[] remaining = ascending[..(step + 1)];
            adjusted[ascending[step]] = floor = Math.Max(
                floor,
                PValue(ascending[step], each => Stretched(remaining.Max(row => each[row])))
            );
        }

        Expect.Close(
            observed.Select(
                (_, row) =>
                    alone(row) is var (own, isExact)
                        ? Math.Min(adjusted[row], Tail(row, [.. own], isExact))
                        : PValue(row, each => each[row])
            ),
            report.Numbers("p_unadjusted").At(rows),
            1e-12,
            "p_unadjusted"
        );
        Expect.Close(adjusted, report.Numbers("p_adjusted").At(rows), 1e-12, "p_adjusted");

        double alpha = Math.Round(1 - options.Level, 15);
        double[] maxima = [.. arranged.Select(each => Stretched(each.Max())).OrderDescending()];
        int above =
            (int)(report.IsExact() ? (alpha * maxima.Length) + 1e-9 : (alpha * (maxima.Length + 1)) + 1e-9)
            - (report.IsExact() ? 0 : 1);
        bool outOfReach =
            above < (report.IsExact() ? 1 : 0)
            || (
                above > 0 && maxima[above] >= maxima[0] - (1e-9 * Math.Abs(maxima[0])) && singleStep.All(p => p > alpha)
            );
        Expect.Close(
            outOfReach ? double.PositiveInfinity : maxima[above],
            report.Numbers("critical_value", "families").Single(),
            1e-9,
            "critical value"
        );
    }
}
