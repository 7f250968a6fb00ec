namespace MctpCore.Design;

/// <summary>Orders subjects that have no ids by what is known of them, as row numbers would change with the row order.</summary>
internal static class ValueOrder
{
    /// <summary>The rows by the first column, its ties by the second, and so on. The last ties stay as they are.</summary>
    public static int[] By(int[] rows, ReadOnlyMemory<double>[] columns, Work work)
    {
        int[] order = rows;
        double[] keys = Buffers.Uninitialized<double>(rows.Length);
        foreach (ReadOnlyMemory<double> column in Enumerable.Reverse(columns))
        {
            work.Check();
            ReadOnlySpan<double> values = column.Span;
            for (int i = 0; i < keys.Length; i++)
            {
                work.CheckSometimes(i);
                keys[i] = values[order[i]];
            }

            order = Buffers.Recoded(ValueSort.Sort(keys, work).Order, order, work);
        }

        return order;
    }

    /// <summary>Orders each group and stratum anew, once events have changed the values. Each subject has one entry for each cell.</summary>
    public static (Roster Roster, double[] Values) OfSubjects(Roster roster, double[] values, Work work)
    {
        int[] starts = roster.SubjectStart,
            places = new int[roster.SubjectCount];
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            int[] members = roster.SubjectsIn([group]);
            ReadOnlyMemory<double>[] keys =
            [
                .. roster.Strata is { ArePairs: false } strata
                    ? [Array.ConvertAll(members, subject => (double)strata.OfSubject[subject])]
                    : Array.Empty<double[]>(),
                .. Enumerable
                    .Range(0, roster.Layout.CellCountOf(group))
                    .Select(visit => Array.ConvertAll(members, subject => values[starts[subject] + visit])),
                .. roster.Covariates.Select(covariate => covariate.Values[roster.SubjectsOf(group)]),
            ];
            Buffers
                .Recoded(By(Buffers.Indices(members.Length), keys, work), members, work)
                .CopyTo(places, roster.GroupStart[group]);
        }

        return (
            roster with
            {
                Covariates = [.. roster.Covariates.Select(covariate => covariate.OfSubjects(places))],
            },
            [
                .. places.SelectMany(subject => new ArraySegment<double>(
                    values,
                    starts[subject],
                    starts[subject + 1] - starts[subject]
                )),
            ]
        );
    }
}
