using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>
/// The twin of <see cref="PlainSweep"/>. A function's value within a block of ties is taken as the sum of those below
/// and above it, which is twice the middle. Each loop is a method of its own, so that its sums stay in registers.
/// </summary>
internal static class LaneSweep<T>
    where T : unmanaged
{
    private interface IWeights
    {
        static abstract bool AreSigned { get; }

        /// <summary>The value's own weight times the column's on the cell that it lies in.</summary>
        static abstract VectorPair<T> Of(Arena<T> arena, in Entry entry);
    }

    private interface IPooled
    {
        /// <summary>The value's G, less the column's centre.</summary>
        static abstract VectorPair<T> Of(Arena<T> arena, in Entry entry, in VectorPair<T> centre);
    }

    public static void Run(Arena<T> arena, RankingPlan ranking, SweepSpace space, int subjects)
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

    private static void SweepColumns<TPooled>(Arena<T> arena, RankingPlan ranking, SweepSpace space, int subjects)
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
                Span<VectorPair<T>> influences = arena.Slice(column.Results.Influences, subjects);
                AddBySubject(ranking.Runs, arena.Slice(column.Sums, ranking.Runs.Length), influences);
                foreach (Centring cell in ranking.Centrings)
                {
                    Centre(arena, cell, ref influences[0]);
                }
            }
        }
    }

    private static void Sweep<TWeights, TPooled>(Arena<T> arena, RankingPlan ranking, ColumnPlan column)
        where TWeights : struct, IWeights
        where TPooled : struct, IPooled
    {
        ref VectorPair<T> centre = ref arena[column.Results.Centre];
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
    private static void Weigh(Arena<T> arena, ReadOnlySpan<Weighing> weighings, ref VectorPair<T> target)
    {
        foreach (ref readonly Weighing weighing in weighings)
        {
            target = weighing.Picks.WeightAt(arena[weighing.Key]) * arena[weighing.Weight];
            target = ref Unsafe.Add(ref target, 1);
        }
    }

    /// <summary>G of each block, from -K up to K.</summary>
    [MethodImpl(NoInlining)]
    private static void Pool(Arena<T> arena, ReadOnlySpan<Step> steps, ref VectorPair<T> pooled, int cells)
    {
        VectorPair<T> below = new(-cells),
            two = new(2),
            block = default;
        foreach (ref readonly Step step in steps)
        {
            block += arena[step.Weight];
            if (step.EndsBlock)
            {
                pooled = below + block;
                below = VectorPair<T>.MultiplyAdd(block, two, below);
                block = default;
                pooled = ref Unsafe.Add(ref pooled, 1);
            }
        }
    }

    /// <summary>Minus H.</summary>
    [MethodImpl(NoInlining)]
    private static void Accumulate<TWeights>(Arena<T> arena, ReadOnlySpan<Entry> entries)
        where TWeights : struct, IWeights
    {
        VectorPair<T> below = default,
            minusTwo = new(-2),
            block = default;
        foreach (ref readonly Entry entry in entries)
        {
            block += TWeights.Of(arena, entry);
            if (entry.EndsBlock)
            {
                arena[entry.Within] = below - block;
                below = VectorPair<T>.MultiplyAdd(block, minusTwo, below);
                arena[entry.Above] = below;
                block = default;
            }
        }
    }

    /// <summary>Adds the values' own G to the runs' sums, and to the moments that follow the centre.</summary>
    [MethodImpl(NoInlining)]
    private static void Observe<TWeights, TPooled>(
        Arena<T> arena,
        ReadOnlySpan<Entry> entries,
        ref VectorPair<T> results
    )
        where TWeights : struct, IWeights
        where TPooled : struct, IPooled
    {
        Moments<TWeights> moments = default;
        foreach (ref readonly Entry entry in entries)
        {
            ref VectorPair<T> sum = ref arena[entry.Sum];
            sum += moments.Add(TWeights.Of(arena, entry), TPooled.Of(arena, entry, results));
        }

        moments.StoreAfter(ref results);
    }

    /// <summary>Both of the above where every entry is a block of its own, so that it meets its H on the way.</summary>
    [MethodImpl(NoInlining)]
    private static void InOnePass<TWeights, TPooled, TKeepsH>(
        Arena<T> arena,
        ReadOnlySpan<Entry> entries,
        ref VectorPair<T> results
    )
        where TWeights : struct, IWeights
        where TPooled : struct, IPooled
        where TKeepsH : struct
    {
        VectorPair<T> below = default;
        Moments<TWeights> moments = default;
        ref Entry entry = ref MemoryMarshal.GetReference(entries);
        for (int left = entries.Length; left > 0; left--, entry = ref Unsafe.Add(ref entry, 1))
        {
            ref VectorPair<T> sum = ref arena[entry.Sum];
            VectorPair<T> weight = TWeights.Of(arena, entry),
                own = moments.Add(weight, TPooled.Of(arena, entry, results));
            below -= weight;
            sum = VectorPair<T>.MultiplyAdd(below, arena[entry.Weight], own + sum);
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
    private static void Gather(Arena<T> arena, ReadOnlySpan<Reader> readers, ref Address read)
    {
        foreach (ref readonly Reader reader in readers)
        {
            VectorPair<T> total = arena[read];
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
            ref VectorPair<T> sum = ref arena[reader.Sum];
            sum = VectorPair<T>.MultiplyAdd(total, arena[reader.Weight], sum);
        }
    }

    [MethodImpl(NoInlining)]
    private static void AddBySubject(
        ReadOnlySpan<WeightRun> runs,
        ReadOnlySpan<VectorPair<T>> sums,
        Span<VectorPair<T>> influences
    )
    {
        for (int i = 0; i < runs.Length;)
        {
            int subject = runs[i].Subject;
            VectorPair<T> total = sums[i];
            while (++i < runs.Length && runs[i].Subject == subject)
            {
                total += sums[i];
            }

            influences[subject] = total;
        }
    }

    /// <summary>Takes one cell's mean off the influences of the subjects that lie in it.</summary>
    [MethodImpl(NoInlining)]
    private static void Centre(Arena<T> arena, Centring cell, ref VectorPair<T> influences)
    {
        VectorPair<T> mean = default;
        if (cell.IsSettled)
        {
            foreach (ref readonly RunInCell run in cell.Runs.AsSpan())
            {
                mean -= arena[run.Sum];
            }
        }
        else
        {
            foreach (ref readonly RunInCell run in cell.Runs.AsSpan())
            {
                mean -= arena[run.Sum].Where(arena[run.Key], run.Pick);
            }
        }

        mean *= arena[cell.UnitWeight];
        foreach (ref readonly Presence presence in cell.Presences.AsSpan())
        {
            ref VectorPair<T> influence = ref Unsafe.Add(ref influences, presence.Subject);
            influence = VectorPair<T>.MultiplyAdd(arena[presence.Units], mean, influence);
        }
    }

    private struct Moments<TWeights>
        where TWeights : struct, IWeights
    {
        private VectorPair<T> _estimate,
            _mean,
            _meanSquare;

        /// <returns>The product of the two.</returns>
        [MethodImpl(AggressiveInlining)]
        public VectorPair<T> Add(VectorPair<T> weight, VectorPair<T> pooled)
        {
            // In this order, all figures that are needed at once fit sixteen registers.
            VectorPair<T> product = (TWeights.AreSigned ? weight.Abs() : weight) * pooled;
            _mean += product;
            _meanSquare = VectorPair<T>.MultiplyAdd(product, pooled, _meanSquare);
            if (TWeights.AreSigned)
            {
                product = weight * pooled;
                _estimate += product;
            }

            return product;
        }

        /// <summary>In the order of <see cref="LaneColumn"/>.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly void StoreAfter(ref VectorPair<T> centre)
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
        public static VectorPair<T> Of(Arena<T> arena, in Entry entry) =>
            arena[entry.Weight].Where(arena[entry.Source], entry.Pick);
    }

    private readonly struct Weighed : IWeights
    {
        public static bool AreSigned => true;

        [MethodImpl(AggressiveInlining)]
        public static VectorPair<T> Of(Arena<T> arena, in Entry entry) => arena[entry.Source];
    }

    private readonly struct Swept : IPooled
    {
        [MethodImpl(AggressiveInlining)]
        public static VectorPair<T> Of(Arena<T> arena, in Entry entry, in VectorPair<T> centre) =>
            arena[entry.Pooled] - centre;
    }

    private readonly struct Fixed : IPooled
    {
        [MethodImpl(AggressiveInlining)]
        public static VectorPair<T> Of(Arena<T> arena, in Entry entry, in VectorPair<T> centre) =>
            new(entry.FixedPooled);
    }
}
