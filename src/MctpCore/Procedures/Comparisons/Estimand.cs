using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Effects.Pairs;
using MctpCore.Reference;

namespace MctpCore.Procedures.Comparisons;

/// <summary>What the rows of a comparison estimate, and on which scale they are reported.</summary>
internal abstract class Estimand
{
    public abstract EstimandWords Words { get; }

    public abstract RowForm Form { get; }

    /// <summary>The value of a row under its null hypothesis, unless the settings have margins.</summary>
    public virtual double NullValue => 0;

    public abstract EstimandTraits Traits { get; }

    public virtual Feature Features => Feature.None;

    /// <summary>By the name of its function, as the option analysis gives it.</summary>
    public abstract string Analysis { get; }

    public virtual Settings SettingsFrom(Options options, Feature used, IMethod? method)
    {
        Settings settings = Settings.From(
            options,
            used | (options.Margins.Count > 0 ? Feature.Margin : Feature.None),
            method
        );
        if (settings.Margins is { } margins)
        {
            Check(margins);
        }

        return settings;
    }

    /// <param name="better">Which values of the response are the good ones, if that is known.</param>
    public virtual RowForm FormFor(Better? better) => Form;

    /// <inheritdoc cref="FormFor"/>
    public virtual EstimandWords WordsFor(Better? better) => Words;

    /// <summary>What rows are tested against. NaN under equivalence, which has two such values.</summary>
    public double TestedValue(Settings settings) =>
        settings.IsEquivalence ? double.NaN : settings.Margins?.Low ?? NullValue;

    /// <summary>The same in words, to follow "tested against".</summary>
    public string Against(Settings settings) => settings.Margins?.Words ?? Wording.Number(NullValue);

    /// <summary>How far a true value lies inside the alternative. It is not positive where the null hypothesis holds.</summary>
    public double Excess(double truth, Settings settings) =>
        settings.Margins is not var (low, high) ? settings.Orient(truth - NullValue)
        : double.IsNaN(truth) ? truth
        : ITrueValues.Cleaned(
            settings.IsEquivalence ? Math.Min(truth - low, high - truth) : settings.Orient(truth - low),
            Math.Max(1, Math.Abs(low))
        );

    public bool IsAlternative(double truth, Settings settings) => Excess(truth, settings) > 0;

    /// <summary>Refuses margins that this cannot be tested against.</summary>
    public virtual void Check(Margins margins) =>
        throw new InputException(
            $"{Words.Title} take no margin, as their size depends on all cells of the design. Use superiority or shifts."
        );

    /// <summary>Refuses a response that this cannot be estimated for.</summary>
    public virtual void Check(Fit fit) { }

    /// <summary>Refuses a family that this cannot be estimated for.</summary>
    public virtual void Check(FamilyChoice choice) { }

    /// <param name="contrasts">On the family's basis.</param>
    public RowSet Rows(Family family, Contrast[] contrasts, Work work) =>
        Traits.RanksAllCells ? new EffectRows(family, contrasts) : new PairRows(family, contrasts, work);

    /// <summary>Where the ends of an interval lie when they are open.</summary>
    public abstract Interval OpenEnds(Family family);

    /// <param name="rows">Of the tester's family, adjusted together.</param>
    public abstract FamilyResult Test(RowTester tester, Range rows, Settings settings, Work work);

    /// <summary>Where its tests against the settings' margins are known to be liberal.</summary>
    public virtual Remark? MarginCaution(RowTester tester, FamilyResult[] families, Settings settings, Work work) =>
        null;

    /// <summary>Of each of the family's rows. Null if they have none, or are too many to count them again.</summary>
    public virtual WinShares[]? Wins(RowTester tester, FamilyResult[] families, Work work) => null;

    /// <summary>Each row's true value, on the scale of its estimate. A row whose null hypothesis holds has exactly the null value.</summary>
    /// <returns>NaN where a population's ranks do not tell it.</returns>
    public virtual double[] Truths(Family family, ITrueValues population, Work work) =>
        Buffers.Filled(family.Rows.Length, double.NaN);

    /// <summary>Makes the decisions of <see cref="Test"/>. It may skip the figures that they do not need.</summary>
    /// <param name="truths">Of these rows, on the scale of their estimates.</param>
    public virtual Decisions Decide(RowTester tester, Range rows, double[] truths, Settings settings, Work work)
    {
        RowResult[] results = Test(tester, rows, settings, work).Rows;
        return new(
            Array.ConvertAll(results, row => settings.Rejects(row.PAdjusted)),
            results.Zip(truths).All(each => each.First.Interval.Contains(each.Second))
        );
    }
}

/// <summary>What cautions and reports need to know of an estimand, so that none asks which it is.</summary>
/// <param name="RanksAllCells">Whether a row depends on the cells that it does not compare.</param>
/// <param name="HeedsWeights">Whether a row changes with the scale of its weights.</param>
/// <param name="AlignsForLimits">Whether the limits come from aligned rows, which can have a variance where the tested ones have none.</param>
internal readonly record struct EstimandTraits(bool RanksAllCells, bool HeedsWeights, bool AlignsForLimits = false);

/// <summary>How reports speak of an estimand.</summary>
/// <param name="Name">For the summary.</param>
/// <param name="Title">Stands before "on" and the response.</param>
/// <param name="Subject">The same in a methods sentence, in the plural.</param>
/// <param name="Row">What one row is called.</param>
/// <param name="Axis">One estimate, for an axis or a heading.</param>
internal sealed record EstimandWords(string Name, string Title, string Subject, string Row, string Axis)
{
    public string Scale { get; init; } = "";

    /// <summary>What the intervals are called in a methods sentence.</summary>
    public string Intervals { get; init; } = "confidence intervals";

    /// <summary>What the p-values test, if that needs saying.</summary>
    public string Tests { get; init; } = "";

    /// <summary>For the methods section: what counts as a win, or which way the rows point.</summary>
    public string? Rule { get; init; }

    /// <summary>A line of the footer that says how to read the table.</summary>
    public string? Reading { get; init; }

    public bool IsLogarithmic { get; init; }

    /// <summary>Whether the limits are symmetric on the log scale, whatever transform the tests use.</summary>
    public bool HasLogLimits { get; init; }

    /// <summary>Whether estimates are in the response's units, and so of any size.</summary>
    public bool HasUnits { get; init; }
}

/// <param name="Covered">Whether all intervals cover their true values.</param>
internal sealed record Decisions(bool[] Rejects, bool Covered)
{
    /// <summary>On the reported scale. Null where an estimate can be infinite, and so has no mean.</summary>
    public double[]? Estimates { get; init; }
}
