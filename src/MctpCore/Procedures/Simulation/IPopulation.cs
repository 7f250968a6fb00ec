using MctpCore.Design;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.Simulation;

/// <summary>Where simulated subjects come from.</summary>
internal interface IPopulation
{
    Layout Layout { get; }

    Dropout Dropout { get; }

    /// <summary>What its data ask of an analysis.</summary>
    Feature Features { get; }

    /// <summary>A complete roster of these sizes, with the strata and the covariates' names that its data have.</summary>
    Roster RosterFor(long[] sizes);

    ITrueValues TruthsFor(Roster planned);

    /// <summary>Tells the parts of different calls apart. It rests on inputs alone, which no machine rounds differently.</summary>
    ulong Checksum();

    /// <summary>
    /// Draws a data set of the planned group sizes. Each group has its own stream, so a larger study
    /// extends a smaller one of the same seed and a power curve comes out smooth.
    /// </summary>
    Sample Draw(Roster planned, ulong seed, Work work);
}

/// <summary>The streams of a run beside those of its groups, which count from 0. No feature moves another's draws.</summary>
internal enum SideStream
{
    Resamples = -1,
    Dropout = -2,
    Baseline = -3,
    Pilots = -4,
    Strata = -5,
}
