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
    /// A response's own results are those of a single comparison. Where that would order its units
    /// differently or use no signs, a second pass feeds the maximum with the shared ones.
    /// </summary>
    public FamilyReference For(EstimatedFamily family, int[]? positions, Settings settings, Work work)
    {
        (int[] GroupStart, int[] Positions)? moved = family.Units.Among(design, positions);
        if (moved is null && settings.Method is WildMethod)
        {
            return WildMethod.For(family, settings, patterns, _maxima, work);
        }

        if (StudentizedFamily.Of(family, settings.Alternative, work) is { } own)
        {
            StudentizedFamily shared = moved is var (groupStart, at) ? own.Scattered(groupStart, at) : own;
            _maxima.Feed(new SumTables(shared, patterns, settings.IsTwoSided, work), stretch: 1, work);
        }

        return settings.Method.For(family, settings, work);
    }
}
