using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Cautions;
using MctpCore.Reference;

namespace MctpCore.Procedures.Comparisons;

/// <param name="Rows">One for each row of the family that can be estimated.</param>
internal sealed record ComparisonResult(
    Sample Sample,
    Family Family,
    Estimand Estimand,
    Settings Settings,
    FamilyResult[] Families,
    RowResult[] Rows
)
{
    public required Caution[] Cautions { get; init; }

    /// <summary>On options that would suit the design better.</summary>
    public Remark?[] Hints { get; init; } = [];

    public Remark?[] MarginWarnings { get; init; } = [];

    public required LetterDisplay Letters { get; init; }

    /// <summary>Of the listed rows' estimates, if it was kept.</summary>
    public double[][]? Covariance { get; init; }

    /// <summary>One for each of <see cref="Rows"/>, if they were kept.</summary>
    public WinShares[]? Wins { get; init; }

    /// <summary>One for each listed row.</summary>
    public RowResult[] Listed { get; } = Family.ForListed(Rows, RowResult.Inestimable);

    /// <summary>For each listed row, if values were imputed.</summary>
    public double[]? MissingInformation =>
        Families[0].MissingInformation is null
            ? null
            : Family.ForListed([.. Families.SelectMany(family => family.MissingInformation!)], double.NaN);

    public Resampling? Resampling => Families[0].Resampling;

    public double PGlobal => FamilyResult.PGlobalOf(Families);

    public double CriticalValue => Families.Length == 1 ? Families[0].CriticalValue : double.NaN;

    public double Df => Families.Length == 1 ? Families[0].Df : double.NaN;

    public double IntegrationError => Families.Max(family => family.IntegrationError);

    public bool[] Significant => Array.ConvertAll(Listed, row => Settings.Rejects(row.PAdjusted));
}
