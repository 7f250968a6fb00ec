using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Wild;

/// <summary>Each replicate's maximum over many families that share their signs.</summary>
internal sealed class JointMaximum(Roster design, SignPatterns patterns, Work work) : IJointMaximum
{
    private readonly RunningMaxima _maxima = new(patterns.Count, work);

    public double[] Maxima => _maxima.Values;

    /// <summary>
    /// A response's own results are those of a single comparison. Where that would place its subjects
    /// differently or use no signs, a second pass feeds the maximum with the shared ones.
    /// </summary>
    public FamilyReference For(EstimatedFamily family, int[]? places, Settings settings, Work work)
    {
        if (places is null && settings.Method is WildMethod)
        {
            return WildMethod.For(family, settings, patterns, _maxima, work);
        }

        if (StudentizedFamily.Of(family, settings.Alternative, work) is { } own)
        {
            StudentizedFamily shared = places is null ? own : own.Scattered(design, places);
            _maxima.Feed(new SumTables(shared, patterns, settings.IsTwoSided, work), stretch: 1, work);
        }

        return settings.Method.For(family, settings, work);
    }
}
