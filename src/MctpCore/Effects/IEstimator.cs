using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Effects;

/// <summary>
/// From a sample to estimates and their influences. <see cref="Estimators.Of(Sample, Work)"/> makes the one that a
/// sample needs, so a method estimates again under other labels by relabelling the sample.
/// </summary>
internal interface IEstimator
{
    Sample Sample { get; }

    IBounds Bounds { get; }

    /// <summary>The relative effects of a term's levels.</summary>
    Influence Effects(Term term, Work work);

    /// <summary>The same without influences, where that is quicker.</summary>
    double[] EffectsAlone(Term term, Work work) => Effects(term, work).Estimates;

    /// <summary>Each row's superiority less 1/2.</summary>
    Influence Chances(PairedRow[] rows, Work work);

    /// <inheritdoc cref="EffectsAlone"/>
    double ChanceAlone(PairedRow row, Work work) => Chances([row], work).Estimates[0];

    /// <summary>The variance of the scores G(x) in the cells' equal mixture, which an effect size is a share of.</summary>
    double ScoreVariance(Work work);
}

/// <summary>What the design alone says of an estimator's rows, whatever the values are.</summary>
internal interface IBounds
{
    /// <param name="contrasts">On the relative effects of the basis' levels.</param>
    RowBounds[] Of(Term basis, Contrast[] contrasts, Work work);

    RowBounds Of(PairedRow row);

    /// <summary>What the design allows of a term's global test.</summary>
    TermSupport Support(Term term, Work work) => TermSupport.Full;

    /// <summary>Those of each level's own relative effect.</summary>
    RowBounds[] OfLevels(Term term, Work work) =>
        Of(term, Array.ConvertAll(Buffers.Indices(term.LevelCount), Contrast.Unit), work);
}

internal enum TermSupport
{
    Full,

    /// <inheritdoc cref="RowBounds.LacksVariance"/>
    LacksVariance,

    /// <summary>Some of its levels never meet.</summary>
    None,
}

/// <param name="Range">What the Fisher transform stretches to the whole line, and where an open end lies.</param>
/// <param name="Attainable">The values that the row can take.</param>
/// <param name="FewestSubjects">In any cell that the row involves. It is 0 if the row needs two cells that never meet.</param>
/// <param name="Tolerance">The largest standard error that is taken as zero.</param>
internal readonly record struct RowBounds(Interval Range, Interval Attainable, int FewestSubjects, double Tolerance)
{
    /// <summary>Whether much of the row rests on a single stratum, which cannot show how far it might have differed.</summary>
    public bool LacksVariance { get; init; }

    /// <summary>Under strata, about the row's variance if no cells differ and no values tie.</summary>
    public double NullVariance { get; init; }

    public bool IsEstimable => FewestSubjects > 0;
}
