using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Reference;

/// <summary>Where a method is known to miss its level. docs/evidence.md has the figures.</summary>
[Flags]
internal enum Weaknesses
{
    None = 0,
    SmallCells = 1,
    ModerateCells = 2,
    RareEvents = 4,
    ScarceOverlap = 8,
    GrowthCurves = 16,
    FarTail = 32,
    UnequalSpreads = 64,

    /// <summary>Those of every method that takes the sample's standard errors at their word.</summary>
    OfStandardErrors = SmallCells | RareEvents | ScarceOverlap | GrowthCurves | FarTail,
}

/// <summary>A way from estimates to tail areas. It keeps no state.</summary>
internal interface IMethod
{
    /// <summary>As the option names it.</summary>
    string Name { get; }

    /// <summary>Its row in <see cref="Compatibility"/>.</summary>
    Feature Feature { get; }

    Weaknesses Weaknesses { get; }

    /// <summary>Whether it needs the values themselves. If not, it studentizes the estimates and reads only their influences.</summary>
    bool RanksAfresh => false;

    /// <summary>The method that resamples for global tests and over many responses: this one, if it can.</summary>
    IResampler Resampler { get; }

    /// <summary>Whether a resample can move values to cells that the design lacks.</summary>
    bool LosesValues(Family family) => false;

    /// <summary>The least memory that it needs for so many columns of influences.</summary>
    double LeastBytes(Units units, int columns) => RanksAfresh ? 0 : 8.0 * units.Count * columns;

    FamilyReference For(EstimatedFamily family, Settings settings, Work work);

    /// <summary>The reference distribution in words, without an article.</summary>
    /// <param name="resamples">How many and which, already in words.</param>
    /// <param name="df">Already in words; empty where there is no single figure.</param>
    MethodWords Words(string resamples, string df);

    /// <summary>Ends the sentence that says why no p-value can reach the level.</summary>
    string WhyNothingRejects(Sample sample, Family family, Settings settings, Resampling? resampling);
}

internal interface IResampler : IMethod
{
    /// <summary>What many responses share, as in "with shared signs".</summary>
    string Shared { get; }

    /// <summary>The reference of a term's pooled statistic.</summary>
    IPooledReference For(EstimatedTerm term, Settings settings, Work work);

    /// <summary>The reference of the maximum over many responses.</summary>
    /// <param name="design">The sample of a response without missing values. Its own values mean nothing.</param>
    IJointReference Jointly(Sample design, Family family, Settings settings, Work work);
}

/// <param name="Article">What stands before the distribution in a sentence.</param>
/// <param name="Distribution">As in "wild bootstrap (999 resamples, seed 1)".</param>
/// <param name="Procedure">Follows "by" in a methods sentence, and gives the credit.</param>
internal sealed record MethodWords(string Article, string Distribution, string Procedure);
