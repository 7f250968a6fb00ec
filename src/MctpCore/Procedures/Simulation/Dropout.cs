using MctpCore.Design;

namespace MctpCore.Procedures.Simulation;

/// <summary>
/// A share of the subjects leave for good, whatever their values, and as likely before one visit as before another.
/// Several within factors have no order in time, so there a subject who leaves is lost whole.
/// </summary>
internal sealed class Dropout(double share)
{
    public double Share { get; } =
        share is >= 0 and < 1
            ? share
            : throw new InputException(
                $"dropout must be a share from 0 to below 1, such as 0.15, but it is {Wording.Number(share)}."
            );

    /// <summary>Whether the analysis is to hand on the weight of those who leave.</summary>
    public static bool IsWeighted(SimulationOptions given) =>
        given.AssumeMissing is { } assumed
        && Choices.Find<string>("missing", assumed, ["completely_at_random", "at_random"], name => [name])
            == "at_random";

    public static bool IsGradual(Layout layout) =>
        layout.Factors.Count(factor => factor.IsWithin && factor.Levels.Length > 1) == 1;

    public static SplitMix StreamOf(int group, ulong seed) =>
        new(SplitMix.Derive(SplitMix.Derive(seed, (long)SideStream.Dropout), group));

    /// <summary>Turns the values that are lost into NaN.</summary>
    public void Apply(Roster roster, double[] values, ulong seed, Work work)
    {
        Layout layout = roster.Layout;
        for (int group = 0; Share > 0 && group < layout.GroupCount; group++)
        {
            int visits = IsGradual(layout) ? layout.CellCountOf(group) : 1;
            SplitMix random = StreamOf(group, seed);
            for (int subject = roster.GroupStart[group]; subject < roster.GroupStart[group + 1]; subject++)
            {
                work.CheckSometimes(subject);
                (bool leaves, int firstLost) = (
                    random.NextUniform() < Share,
                    layout.CellsOf(group).Start.Value + random.NextBelow(visits)
                );
                for (int i = roster.SubjectStart[subject]; leaves && i < roster.SubjectStart[subject + 1]; i++)
                {
                    values[i] = roster.Cell[i] >= firstLost ? double.NaN : values[i];
                }
            }
        }
    }
}
