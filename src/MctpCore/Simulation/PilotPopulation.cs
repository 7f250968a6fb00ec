using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Simulation;

/// <summary>The subjects of a pilot study, drawn whole and with replacement within their groups.</summary>
internal sealed class PilotPopulation(Fit pilot, Work work) : IPopulation
{
    public Layout Layout => pilot.Sample.Layout;

    public double[] Effects { get; } = new RankSweep(pilot.Sample, work).Run(pilot.Sample.Layout.Cells, work).Estimates;

    public string Description =>
        $"subjects resampled from a pilot study of {Wording.Count(pilot.Sample.Roster.SubjectCount)}, whose effects are taken as true";

    public Sample Draw(Roster planned, ulong seed, Work work)
    {
        Roster source = pilot.Sample.Roster;
        int[] subjectStart = new int[planned.SubjectCount + 1];
        List<int> cells = new(planned.Cell.Length);
        List<double> values = new(planned.Cell.Length);
        for (int group = 0; group < Layout.GroupCount; group++)
        {
            var random = new SplitMix(SplitMix.Derive(seed, group));
            for (int subject = planned.GroupStart[group]; subject < planned.GroupStart[group + 1]; subject++)
            {
                work.CheckSometimes(subject);
                int drawn = source.GroupStart[group] + random.NextBelow(source.GroupSize(group));
                Range observations = source.SubjectStart[drawn]..source.SubjectStart[drawn + 1];
                cells.AddRange(source.Cell.AsSpan(observations));
                values.AddRange(pilot.Sample.Values.AsSpan(observations));
                subjectStart[subject + 1] = cells.Count;
            }
        }

        return Sample.Of(
            source with
            {
                GroupStart = planned.GroupStart,
                SubjectStart = subjectStart,
                Cell = [.. cells],
            },
            [.. values],
            work
        );
    }
}
