using MctpCore.Design;

namespace MctpCore.Simulation;

/// <summary>Where simulated subjects come from.</summary>
internal interface IPopulation
{
    Layout Layout { get; }

    /// <summary>The true relative effect of each cell.</summary>
    double[] Effects { get; }

    /// <summary>For print-outs, and to tell the parts of different calls apart.</summary>
    string Description { get; }

    /// <summary>
    /// Draws a data set of the planned group sizes. Each group has its own stream, so a larger study
    /// extends a smaller one of the same seed and a power curve comes out smooth.
    /// </summary>
    Sample Draw(Roster planned, ulong seed, Work work);
}
