using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Reference.Wild;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Inference;

/// <summary>Warnings about what a comparison can and cannot show.</summary>
internal static class Cautions
{
    public static IEnumerable<string> For(Roster roster, Family family, IEnumerable<double> criticalValues, Settings settings)
    {
        if (criticalValues.Any(double.IsPositiveInfinity))
        {
            yield return $"No adjusted p-value can be as small as {Number(settings.Alpha)}, so the intervals are the whole range: {WhyNoCriticalValue(roster, settings)}";
        }
    }

    private static string WhyNoCriticalValue(Roster roster, Settings settings)
    {
        SignPatterns patterns = SignPatterns.For(roster.SubjectCount, settings);
        return settings.Method != Method.Wild ? "the level is too close to 1."
            : patterns.MostReaching(settings.Alpha) >= 0 ? "with so few subjects or distinct values, too many resamples have no variance."
            : patterns.IsExact ? $"{Count(roster.SubjectCount, "subject")} give only {Count(patterns.Count, "sign pattern")}."
            : $"{Count(patterns.Count, "resample")} {(patterns.Count == 1 ? "is" : "are")} too few. Raise resamples.";
    }
}
