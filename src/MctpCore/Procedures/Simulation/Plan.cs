using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Procedures.Simulation;

/// <summary>An experiment at given group sizes. Weighted families keep the planned sizes' weights.</summary>
/// <param name="Truths">Each row's true value.</param>
/// <param name="Differs">Whether each row's null hypothesis is false.</param>
internal sealed record Plan(Roster Roster, Family Family, double[] Truths, bool[] Differs)
{
    /// <summary>That of the term's global test, if one is run.</summary>
    public TermHypothesis? Hypothesis { get; init; }

    /// <summary>Whether that hypothesis is false.</summary>
    public bool TermMatters { get; init; }

    public Plan RequireTruths() =>
        Array.FindIndex(Truths, double.IsNaN) is >= 0 and var row
            ? throw new InputException(
                $"The ratio {Wording.Quote(Family.Rows[row].Label)} has no true value, as its denominator is 0. Let the levels in it differ."
            )
            : this;

    public bool HasTrueNull(SimulatedMethod method) => method.IsGlobal ? !TermMatters : Differs.Contains(false);

    public bool HasDifference(SimulatedMethod method) => method.IsGlobal ? TermMatters : Differs.Contains(true);
}
