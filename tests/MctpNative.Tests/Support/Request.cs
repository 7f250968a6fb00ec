using System.Globalization;
using MctpCore.Procedures.Simulation;

namespace MctpNative.Tests.Support;

/// <summary>One call of the native library, given as the core's records.</summary>
/// <param name="Function">Its name without "mctp_".</param>
internal sealed record Request(string Function, DataTable? Data, Options Options, SimulationOptions Simulation)
{
    public Request(string function, DataTable? data = null, Options? options = null)
        : this(function, data, options ?? new(), new()) { }

    /// <summary>The fields in the order in which driver.c reads them.</summary>
    public string Encode()
    {
        (Options o, SimulationOptions s) = (Options, Simulation);
        object?[] fields =
        [
            $"mctp_{Function}",
            .. Fields(Data),
            .. List(o.Term),
            .. List(o.By),
            .. List(o.Contrast),
            .. List(o.Control),
            .. Fields(o.ContrastMatrix),
            .. Fields(o.DenominatorMatrix),
            o.Family,
            o.Method,
            o.Transform,
            o.Alternative,
            o.Hypothesis,
            o.Language,
            o.Level,
            o.Df,
            o.Margin,
            o.Resamples,
            o.Seed,
            o.Interaction ? 1 : 0,
            o.StepDown ? 1 : 0,
            .. Fields(o.At),
            o.Scale,
            o.Analysis,
            o.Paired ? 1 : 0,
            o.Spacing,
            .. List(o.Margins),
            .. List(s.Sizes),
            s.Times,
            .. List(s.Shift),
            .. List(s.Scale),
            s.SubjectScale,
            s.Covariance,
            s.Correlation,
            s.Distribution,
            s.Categories,
            s.Missing,
            .. Fields(s.Pilot),
            .. List(s.Methods),
            s.Runs,
            s.Resamples,
            s.Power,
            s.Goal,
            s.MaxSize,
            s.Groups,
            s.Analysis,
            s.BaselineCorrelation,
            .. List(s.Superiority),
            .. List(s.Shares),
            s.Dropout,
            s.PilotDraws,
        ];
        return string.Concat(fields.Select(field => Convert.ToString(field, CultureInfo.InvariantCulture) + '\0'));
    }

    /// <summary>The same call of the core in this process.</summary>
    public Report RunManaged() =>
        Function switch
        {
            "fit" => Analysis.Fit(Data!, Options, new()),
            "effects" => Analysis.Effects(Data!, Options, new()),
            "covariance" => Analysis.Covariance(Data!, Options, new()),
            "anova" => Analysis.Anova(Data!, Options, new()),
            "compare" => Analysis.Compare(Data!, Options, new()),
            "ratios" => Analysis.Ratios(Data!, Options, new()),
            "compare_many" => Analysis.CompareMany(Data!, Options, null, new()),
            "superiority" => Analysis.Superiority(Data!, Options, new()),
            "shifts" => Analysis.Shifts(Data!, Options, new()),
            "subgroups" => Analysis.Subgroups(Data!, Options, new()),
            "describe" => Analysis.Describe(Data!, Options, new()),
            "values" => Analysis.Values(Data!, Options, new()),
            "anova_many" => Analysis.AnovaMany(Data!, Options, null, new()),
            "model" => Analysis.Model(Simulation, Options, new()),
            "simulate" => Analysis.Simulate(Simulation, Options, null, new()),
            "sample_size" => Analysis.SampleSize(Simulation, Options, new()),
            _ => throw new InvalidOperationException($"The core has no {Function}."),
        };

    private static object?[] List<T>(IEnumerable<T> values) => [values.Count(), .. values];

    private static object?[] Fields(DataTable? data) =>
        data is null
            ? [0]
            :
            [
                1,
                data.Columns.Count,
                .. data.Columns.SelectMany(Fields),
                .. List(data.Response),
                .. List(data.Subject),
                .. List(data.Between),
                .. List(data.Within),
                data.Replicates,
                .. List(data.Covariates),
                data.Baseline,
                .. Fields(data.Levels),
                data.EmptyCells,
                data.NamesFrom,
                .. List(data.Strata),
                data.Missing,
                .. List(data.WorstShare),
                .. List(data.Events),
                data.Better,
                data.Imputation,
                .. List(data.Subgroups),
            ];

    private static object?[] Fields(IReadOnlyList<FactorLevels> entries) =>
        [entries.Count, .. entries.SelectMany(entry => List(entry.Levels).Prepend(entry.Name))];

    private static object?[] Fields(Column column) =>
        [
            column.Name,
            (int)column.Kind,
            .. column.Kind switch
            {
                ColumnKind.Numbers => List(column.Numbers.ToArray()),
                ColumnKind.Texts => List(Enumerable.Range(0, column.Length).Select(column.Text)),
                _ => [.. List(column.Integers.ToArray()), .. List(column.Labels)],
            },
        ];

    private static object?[] Fields(UserMatrix? matrix) =>
        matrix is null
            ? [0]
            :
            [
                matrix.RowCount,
                .. List(matrix.Values.ToArray()),
                .. List(matrix.RowLabels ?? []),
                .. List(matrix.ColumnLabels ?? []),
            ];
}
