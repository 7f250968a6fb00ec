using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>
/// The twin of <see cref="PlainSweep"/>. A function's value within a block of ties is taken as the sum of those below
/// and above it, which is twice the middle. Each loop is a method of its own, so that its sums stay in registers.
/// </summary>
internal static class LaneSweep
{
    private interface IWeights
    {
        static abstract bool AreSigned { get; }

        /// <summary>The value's own weight times the column's on the cell that it lies in.</summary>
        static abstract HalfTile Of(Arena arena, in Entry entry);
    }

    private interface IPooled
    {
        /// <summary>The value's G, less the column's centre.</summary>
        static abstract HalfTile Of(Arena arena, in Entry entry, in HalfTile centre);
    }

    public static void Run(Arena arena, RankingPlan ranking, SweepSpace space, int subjects)
    {
        if (ranking.IsFixed)
        {
            SweepColumns<Fixed>(arena, ranking, space, subjects);
            return;
        }

        Weigh(arena, ranking.Masks, ref arena[space.Masked]);
        Pool(arena, ranking.Steps, ref arena[space.Pooled], ranking.Cells.Length);
        SweepColumns<Swept>(arena, ranking, space, subjects);
    }

    private static void SweepColumns<TPooled>(Arena arena, RankingPlan ranking, SweepSpace space, int subjects)
        where TPooled : struct, IPooled
    {
        foreach (ColumnPlan column in CollectionsMarshal.AsSpan(ranking.Columns))
        {
            if (column.Weighings is null)
            {
                Sweep<Picked, TPooled>(arena, ranking, column);
            }
            else
            {
                Weigh(arena, column.Weighings, ref arena[space.Weighed]);
                Sweep<Weighed, TPooled>(arena, ranking, column);
            }

            if (column.Sums != column.Results.Influences)
            {
                Span<HalfTile> influences = arena.Halves(column.Results.Influences, subjects);
                AddBySubject(ranking.Runs, arena.Halves(column.Sums, ranking.Runs.Length), influences);
                foreach (RunInCell[] runs in ranking.CellRuns)
                {
                    Centre(arena, runs, ref influences[0]);
                }
            }
        }
    }

    private static void Sweep<TWeights, TPooled>(Arena arena, RankingPlan ranking, ColumnPlan column)
        where TWeights : struct, IWeights
        where TPooled : struct, IPooled
    {
        ref HalfTile centre = ref arena[column.Results.Centre];
        centre = ranking.IsFixed ? new(column.FixedCentre) : arena[column.Entries[column.Entries.Length / 2].Pooled];
        arena.Clear(column.Sums, ranking.Runs.Length);
        if (column.HasTies)
        {
            Accumulate<TWeights>(arena, column.Entries);
            Observe<TWeights, TPooled>(arena, column.Entries, ref centre);
        }
        else if (column.Readers.Length > 0)
        {
            InOnePass<TWeights, TPooled, Yes>(arena, column.Entries, ref centre);
        }
        else
        {
            InOnePass<TWeights, TPooled, No>(arena, column.Entries, ref centre);
        }

        Gather(arena, column.Readers, ref MemoryMarshal.GetArrayDataReference(column.Reads));
    }

    [MethodImpl(NoInlining)]
    private static void Weigh(Arena arena, ReadOnlySpan<Weighing> weighings, ref HalfTile target)
    {
        foreach (ref readonly Weighing weighing in weighings)
        {
            target = weighing.Picks.WeightAt(arena[weighing.Key]) * arena[weighing.Weight];
            target = ref Unsafe.Add(ref target, 1);
        }
    }

    /// <summary>G of each block, from -K up to K.</summary>
    [MethodImpl(NoInlining)]
    private static void Pool(Arena arena, ReadOnlySpan<Step> steps, ref HalfTile pooled, int cells)
    {
        HalfTile below = new(-cells),
            two = new(2),
            block = default;
        foreach (ref readonly Step step in steps)
        {
            block += arena[step.Weight];
            if (step.EndsBlock)
            {
                pooled = below + block;
                below = HalfTile.MultiplyAdd(block, two, below);
                block = default;
                pooled = ref Unsafe.Add(ref pooled, 1);
            }
        }
    }

    /// <summary>Minus H.</summary>
    [MethodImpl(NoInlining)]
    private static void Accumulate<TWeights>(Arena arena, ReadOnlySpan<Entry> entries)
        where TWeights : struct, IWeights
    {
        HalfTile below = default,
            minusTwo = new(-2),
            block = default;
        foreach (ref readonly Entry entry in entries)
        {
            block += TWeights.Of(arena, entry);
            if (entry.EndsBlock)
            {
                arena[entry.Within] = below - block;
                below = HalfTile.MultiplyAdd(block, minusTwo, below);
                arena[entry.Above] = below;
                block = default;
            }
        }
    }

    /// <summary>Adds the values' own G to the runs' sums, and to the moments that follow the centre.</summary>
    [MethodImpl(NoInlining)]
    private static void Observe<TWeights, TPooled>(Arena arena, ReadOnlySpan<Entry> entries, ref HalfTile results)
        where TWeights : struct, IWeights
        where TPooled : struct, IPooled
    {
        Moments<TWeights> moments = default;
        foreach (ref readonly Entry entry in entries)
        {
            ref HalfTile sum = ref arena[entry.Sum];
            sum += moments.Add(TWeights.Of(arena, entry), TPooled.Of(arena, entry, results));
        }

        moments.StoreAfter(ref results);
    }

    /// <summary>Both of the above where every entry is a block of its own, so that it meets its H on the way.</summary>
    [MethodImpl(NoInlining)]
    private static void InOnePass<TWeights, TPooled, TKeepsH>(
        Arena arena,
        ReadOnlySpan<Entry> entries,
        ref HalfTile results
    )
        where TWeights : struct, IWeights
        where TPooled : struct, IPooled
        where TKeepsH : struct
    {
        HalfTile below = default;
        Moments<TWeights> moments = default;
        ref Entry entry = ref MemoryMarshal.GetReference(entries);
        for (int left = entries.Length; left > 0; left--, entry = ref Unsafe.Add(ref entry, 1))
        {
            ref HalfTile sum = ref arena[entry.Sum];
            HalfTile weight = TWeights.Of(arena, entry),
                own = moments.Add(weight, TPooled.Of(arena, entry, results));
            below -= weight;
            sum = HalfTile.MultiplyAdd(below, arena[entry.Weight], own + sum);
            below -= weight;
            if (typeof(TKeepsH) == typeof(Yes))
            {
                arena[entry.Above] = below;
            }
        }

        moments.StoreAfter(ref results);
    }

    /// <summary>Adds minus H at the values that have not met it yet to their runs' sums.</summary>
    [MethodImpl(NoInlining)]
    private static void Gather(Arena arena, ReadOnlySpan<Reader> readers, ref Address read)
    {
        foreach (ref readonly Reader reader in readers)
        {
            HalfTile total = arena[read];
            ref Address last = ref Unsafe.Add(ref read, reader.Reads - 1);
            if (reader.Reads % 2 == 0)
            {
                read = ref Unsafe.Add(ref read, 1);
                total += arena[read];
            }

            for (; Unsafe.IsAddressLessThan(ref read, ref last); read = ref Unsafe.Add(ref read, 2))
            {
                total += arena[Unsafe.Add(ref read, 1)] + arena[Unsafe.Add(ref read, 2)];
            }

            read = ref Unsafe.Add(ref read, 1);
            ref HalfTile sum = ref arena[reader.Sum];
            sum = HalfTile.MultiplyAdd(total, arena[reader.Weight], sum);
        }
    }

    [MethodImpl(NoInlining)]
    private static void AddBySubject(
        ReadOnlySpan<WeightRun> runs,
        ReadOnlySpan<HalfTile> sums,
        Span<HalfTile> influences
    )
    {
        for (int i = 0; i < runs.Length; )
        {
            int subject = runs[i].Subject;
            HalfTile total = sums[i];
            while (++i < runs.Length && runs[i].Subject == subject)
            {
                total += sums[i];
            }

            influences[subject] = total;
        }
    }

    /// <summary>Takes one cell's mean off the influences of the subjects that lie in it.</summary>
    [MethodImpl(NoInlining)]
    private static void Centre(Arena arena, ReadOnlySpan<RunInCell> runs, ref HalfTile influences)
    {
        HalfTile mean = default;
        foreach (ref readonly RunInCell run in runs)
        {
            mean -= arena[run.Sum].Where(arena[run.Key], run.Pick);
        }

        foreach (ref readonly RunInCell run in runs)
        {
            ref HalfTile influence = ref Unsafe.Add(ref influences, run.Subject);
            HalfTile weight = arena[run.Weight].Where(arena[run.Key], run.Pick);
            influence = HalfTile.MultiplyAdd(weight, mean * new HalfTile(run.Values), influence);
        }
    }

    private struct Moments<TWeights>
        where TWeights : struct, IWeights
    {
        private HalfTile _estimate,
            _mean,
            _meanSquare;

        /// <returns>The product of the two.</returns>
        [MethodImpl(AggressiveInlining)]
        public HalfTile Add(HalfTile weight, HalfTile pooled)
        {
            // In this order, all figures that are needed at once fit sixteen registers.
            HalfTile product = (TWeights.AreSigned ? weight.Abs() : weight) * pooled;
            _mean += product;
            _meanSquare = HalfTile.MultiplyAdd(product, pooled, _meanSquare);
            if (TWeights.AreSigned)
            {
                product = weight * pooled;
                _estimate += product;
            }

            return product;
        }

        /// <summary>In the order of <see cref="LaneColumn"/>.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly void StoreAfter(ref HalfTile centre)
        {
            Unsafe.Add(ref centre, 1) = TWeights.AreSigned ? _estimate : _mean;
            Unsafe.Add(ref centre, 2) = _mean;
            Unsafe.Add(ref centre, 3) = _meanSquare;
        }
    }

    // As type arguments, they take a test out of a loop.
    private readonly struct Yes;

    private readonly struct No;

    private readonly struct Picked : IWeights
    {
        public static bool AreSigned => false;

        [MethodImpl(AggressiveInlining)]
        public static HalfTile Of(Arena arena, in Entry entry) =>
            arena[entry.Weight].Where(arena[entry.Source], entry.Pick);
    }

    private readonly struct Weighed : IWeights
    {
        public static bool AreSigned => true;

        [MethodImpl(AggressiveInlining)]
        public static HalfTile Of(Arena arena, in Entry entry) => arena[entry.Source];
    }

    private readonly struct Swept : IPooled
    {
        [MethodImpl(AggressiveInlining)]
        public static HalfTile Of(Arena arena, in Entry entry, in HalfTile centre) => arena[entry.Pooled] - centre;
    }

    private readonly struct Fixed : IPooled
    {
        [MethodImpl(AggressiveInlining)]
        public static HalfTile Of(Arena arena, in Entry entry, in HalfTile centre) => new(entry.FixedPooled);
    }
}
