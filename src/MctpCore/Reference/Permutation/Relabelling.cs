using MctpCore.Design;

namespace MctpCore.Reference.Permutation;

/// <summary>Makes the sample that an arrangement stands for. A subject takes its stratum and its covariates along.</summary>
internal sealed class Relabelling(ShuffledSample shuffled, Work work)
{
    private readonly int[] _choices = new int[shuffled.Arrangements.ItemCount];

    // Dealt to their groups in this order, subjects are in the canonical one.
    private readonly int[] _byStratum = shuffled.Sample.Roster.Strata is { } strata
        ? ValueSort.ByCode(Buffers.Indices(strata.OfSubject.Length), strata.OfSubject, strata.Count, work)
        : Buffers.Indices(shuffled.Positions.Length);

    public Sample Of(Arrangements arrangements, int replicate)
    {
        arrangements.Draw(replicate, _choices);
        (Sample sample, Roster roster) = (shuffled.Sample, shuffled.Sample.Roster);
        int[] cells = new int[roster.Cell.Length],
            groups = new int[roster.SubjectCount],
            sizes = new int[roster.Layout.GroupCount];
        for (int subject = 0; subject < groups.Length; subject++)
        {
            int position = shuffled.Positions[subject],
                moved = shuffled.Roster.SubjectStart[position] - roster.SubjectStart[subject];
            sizes[groups[subject] = arrangements.GroupsOf(position)[_choices[position]]]++;
            for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
            {
                cells[i] = shuffled.Measurements[shuffled.MeasurementOfValue[i + moved]].CellOf(_choices);
            }
        }

        int[] order = ValueSort.ByCode(_byStratum, groups, sizes.Length, work),
            starts = new int[order.Length + 1],
            ordered = new int[cells.Length];
        double[] values = new double[cells.Length];
        for (int next = 0; next < order.Length; next++)
        {
            Range from = roster.SubjectStart[order[next]]..roster.SubjectStart[order[next] + 1],
                to = starts[next]..(starts[next + 1] = starts[next] + from.End.Value - from.Start.Value);
            cells.AsSpan(from).CopyTo(ordered.AsSpan(to));
            sample.Values.AsSpan(from).CopyTo(values.AsSpan(to));
            ordered.AsSpan(to).Sort(values.AsSpan(to));
        }

        // A value that lands in an omitted cell goes missing.
        for (int i = 0; shuffled.LosesValues && i < values.Length; i++)
        {
            (ordered[i], values[i]) = ordered[i] < 0 ? (0, double.NaN) : (ordered[i], values[i]);
        }

        Roster relabelled = roster with
        {
            GroupStart = Roster.Starts(sizes),
            SubjectStart = starts,
            Cell = ordered,
            Covariates = [.. roster.Covariates.Select(covariate => covariate.OfSubjects(order))],
            Strata = roster.Strata?.OfSubjects(order),
        };
        return Sample.Of(relabelled, values, work);
    }
}
