using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Reference;

namespace MctpCore.Procedures.Comparisons;

[Flags]
internal enum RowNotes
{
    None = 0,
    ZeroVariance = 1,
    Unbounded = 2,

    /// <summary>The interval and the test come from different references, and only one of them rejects.</summary>
    Disagreement = 4,
    Inestimable = 8,

    /// <summary>The test rejects, but so many differences are exactly zero that the interval ends there.</summary>
    TiedAtNull = 16,

    /// <summary>The compared cells meet in a single stratum.</summary>
    NoStdError = 32,
}

internal readonly record struct RowResult(
    double Estimate,
    double StdError,
    double Statistic,
    Interval Interval,
    double PAdjusted,
    double PUnadjusted,
    RowNotes Notes
)
{
    public static RowResult Missing =>
        new(double.NaN, double.NaN, double.NaN, Interval.Missing, double.NaN, double.NaN, RowNotes.None);

    public static RowResult Inestimable => Missing with { Notes = RowNotes.Inestimable };

    public bool Has(RowNotes note) => (Notes & note) != 0;

    public RowResult WithoutStdErrorIf(bool lacksOne) =>
        lacksOne
            ? this with
            {
                StdError = double.NaN,
                Statistic = Has(RowNotes.ZeroVariance) ? double.NaN : Statistic,
                Notes = (Notes & ~RowNotes.ZeroVariance) | RowNotes.NoStdError,
            }
            : this;

    /// <summary>With a note if the interval excludes the null value and the test does not reject, or the reverse.</summary>
    public RowResult CheckedAgainst(double nullValue, Settings settings)
    {
        // Step-down p-values may reject more than the intervals do, and an unbounded interval has its own note.
        bool excludes = !Interval.Contains(nullValue),
            rejects = settings.Rejects(PAdjusted);
        RowNotes note =
            excludes == rejects ? RowNotes.None
            : rejects && (Interval.Low == nullValue || Interval.High == nullValue) && double.IsNaN(StdError)
                ? RowNotes.TiedAtNull
            : rejects && (settings.StepDown || Has(RowNotes.Unbounded)) ? RowNotes.None
            : RowNotes.Disagreement;
        return this with { Notes = Notes | note };
    }
}

/// <summary>The outcome for rows that are adjusted together. Figures that do not apply are NaN.</summary>
internal sealed record FamilyResult(RowResult[] Rows, double CriticalValue, Resampling? Resampling)
{
    /// <summary>That of a family in which no row can be estimated.</summary>
    public static FamilyResult Empty => new([], double.NaN, null);

    public double Df { get; init; } = double.NaN;

    public double IntegrationError { get; init; } = double.NaN;

    public double Stretch { get; init; } = double.NaN;

    public VarianceSums Variances { get; init; }

    /// <summary>For each row, if values were imputed.</summary>
    public double[]? MissingInformation { get; init; }

    /// <summary>The fewest subjects, or strata, that any tested row rests on.</summary>
    public int Fewest { get; init; } = int.MaxValue;

    /// <summary>Behind each win ratio. Empty for other rows.</summary>
    public WinShares[] Wins { get; init; } = [];

    /// <summary>Of each row, where their covariance is wanted.</summary>
    public (Units Units, double[][] Rows)? Influences { get; init; }

    public double PGlobal => Rows.Length == 0 ? double.NaN : Rows.Min(row => row.PAdjusted);

    /// <param name="tails">Null if the method tested no row.</param>
    public static FamilyResult Of(
        RowResult[] rows,
        EstimatedFamily family,
        FamilyReference reference,
        TailAreas? tails
    ) =>
        new(rows, tails?.CriticalValue ?? double.NaN, tails?.Resampling ?? reference.Resampling)
        {
            Df = tails?.Df ?? double.NaN,
            IntegrationError = tails?.IntegrationError ?? double.NaN,
            Stretch = tails?.Stretch ?? double.NaN,
            Variances = family.Variances,
            MissingInformation = family.MissingInformation,
            Fewest = reference.Tested.Aggregate(int.MaxValue, (fewest, row) =>
                Math.Min(fewest, family.Estimates[row].Bounds.FewestSubjects)
            ),
        };

    /// <summary>The p-value for any difference in any of several families.</summary>
    public static double PGlobalOf(FamilyResult[] families) =>
        Math.Min(1, families.Length * families.Min(family => family.PGlobal));

    public static RowResult[] RowsOf(FamilyResult[] families) =>
        families.Length == 1 ? families[0].Rows : [.. families.SelectMany(family => family.Rows)];

    public static VarianceSums VariancesOf(FamilyResult[] families) =>
        families.Aggregate(default(VarianceSums), (sums, family) => sums.Plus(family.Variances));
}
