namespace MctpCore.Procedures.Comparisons;

/// <summary>Two one-sided tests (Schuirmann 1987): a row must be shown to lie above the low margin and below the high one.</summary>
internal static class Equivalence
{
    /// <param name="test">Of rows against one margin.</param>
    public static FamilyResult Test(Func<Settings, Work, FamilyResult> test, Settings settings, Work work)
    {
        FamilyResult above = test(Above(settings), work.Stage(0, 0.5)),
            below = test(Below(settings), work.Stage(0.5, 1));
        return above with
        {
            Rows = [.. above.Rows.Zip(below.Rows, (first, second) => Both(first, second, settings))],
            CriticalValue = Math.Max(above.CriticalValue, below.CriticalValue),
            IntegrationError = Math.Max(above.IntegrationError, below.IntegrationError),
        };
    }

    /// <inheritdoc cref="Test"/>
    public static Decisions Decide(Func<Settings, Decisions> test, Settings settings)
    {
        (Decisions above, Decisions below) = (test(Above(settings)), test(Below(settings)));
        return above with
        {
            Rejects = [.. above.Rejects.Zip(below.Rejects, (first, second) => first && second)],
            Covered = above.Covered && below.Covered,
        };
    }

    private static Settings Above(Settings settings) =>
        settings.OneSided(Alternative.Greater, settings.Margins!.Value.Low);

    private static Settings Below(Settings settings) =>
        settings.OneSided(Alternative.Less, settings.Margins!.Value.High);

    /// <summary>The statistic is that of the weaker test.</summary>
    private static RowResult Both(RowResult above, RowResult below, Settings settings)
    {
        bool isAboveWeaker = (above.PAdjusted, -above.Statistic).CompareTo((below.PAdjusted, below.Statistic)) >= 0;
        var interval = new Interval(above.Interval.Low, below.Interval.High);
        RowResult weaker = isAboveWeaker ? above : below;
        bool agrees =
            settings.Rejects(weaker.PAdjusted)
            == (settings.Margins!.Value.Low < interval.Low && interval.High < settings.Margins.Value.High);
        return weaker with
        {
            Interval = interval,
            PUnadjusted = Math.Max(above.PUnadjusted, below.PUnadjusted),
            Notes = weaker.Notes | (agrees ? RowNotes.None : (above.Notes | below.Notes) & RowNotes.Disagreement),
        };
    }
}
