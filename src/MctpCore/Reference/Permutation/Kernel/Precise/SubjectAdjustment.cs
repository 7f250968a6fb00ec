using Doubles = MctpCore.Reference.Permutation.Kernel.VectorPair<double>;

namespace MctpCore.Reference.Permutation.Kernel.Precise;

/// <summary>Adjusts the columns of plain ranks, whose influences lack their groups' corrections and may lack their centring.</summary>
internal sealed class SubjectAdjustment(
    LaneStrata subjects,
    LaneAdjustment adjustment,
    LaneColumn[] columns,
    Address roots
)
{
    /// <returns>Null if there is nothing to adjust for.</returns>
    public static SubjectAdjustment? Of(
        ShuffledSample shuffled,
        LaneDraws draws,
        LaneColumn[] columns,
        ArenaPlan plan,
        Work work
    )
    {
        if (shuffled.Sample.Roster.Covariates.Count == 0)
        {
            return null;
        }

        var subjects = new LaneStrata(shuffled, draws, keys: null, plan, work);
        return LaneAdjustment.Of(shuffled, subjects, firstPair: 0, columns.Length, plan, work) is { } adjustment
            ? new(subjects, adjustment, columns, plan.Take(2 * subjects.UnitCount))
            : null;
    }

    /// <summary>A sweep writes no influence for the subjects outside its ranking, but adjusting gives them one.</summary>
    public void Clear(Arena<double> arena)
    {
        foreach (LaneColumn column in columns)
        {
            arena.Clear(column.Influences, subjects.UnitCount);
        }
    }

    /// <inheritdoc cref="LaneAdjustment.Prepare" path="/returns"/>
    public ulong Run(Arena<double> arena, bool isFirst)
    {
        bool weighs = isFirst || !subjects.IsFixed;
        if (weighs)
        {
            subjects.Count(arena);
        }

        int count = subjects.UnitCount;
        arena.Clear(roots, 2 * count);
        foreach (Portion group in subjects.Strata[0].Groups)
        {
            Doubles root = arena[group.Root],
                inverse = new Doubles(1) / root;
            foreach (ref readonly Member member in group.Members.AsSpan())
            {
                arena[roots + member.Unit] |= root.Where(arena[member.Key], member.Pick);
                arena[roots + (count + member.Unit)] |= inverse.Where(arena[member.Key], member.Pick);
            }
        }

        ulong unsure = adjustment.Prepare(arena, weighs);
        foreach (LaneColumn column in columns)
        {
            Span<Doubles> influences = arena.Slice(column.Influences, count);
            subjects.Centre(arena, column.Influences);
            DoubleSpans.Multiply(influences, arena.Slice(roots, count));
            adjustment.Adjust(arena, new(column.Influences, column.Estimate));
            DoubleSpans.Multiply(influences, arena.Slice(roots + count, count));
        }

        return unsure;
    }
}
