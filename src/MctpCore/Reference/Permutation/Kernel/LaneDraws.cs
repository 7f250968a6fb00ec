using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>The twin of <see cref="Arrangements.Draw"/>: each item's choice, as an integer in every lane.</summary>
internal sealed class LaneDraws
{
    private readonly Arrangements _arrangements;
    private readonly Address _choices,
        _keys,
        _ends,
        _state;

    /// <param name="isPrecise">Whether the keys are to be as wide as doubles.</param>
    public LaneDraws(Arrangements arrangements, bool isPrecise, ArenaPlan plan)
    {
        _arrangements = arrangements;
        _choices = plan.Take(arrangements.ItemCount);
        _keys = isPrecise ? plan.Take(arrangements.ItemCount) : _choices;
        _ends = plan.Take(arrangements.Dealt.Select(set => set.Labels.Length).DefaultIfEmpty().Max() + 1);
        _state = plan.Take(2);
        plan.Cycles += arrangements.Dealt.Sum(set => set.Items.Length * (8.0 + (1.5 * set.Labels.Length)));
    }

    /// <summary>Whether the draws' products fit their 32 bits.</summary>
    public static bool Fits(Arrangements arrangements) =>
        Array.TrueForAll(arrangements.Dealt, set =>
            set.Items.Length < 1 << 16
            && (!arrangements.IsExact || arrangements.Distinct * set.Items.Length <= int.MaxValue)
        );

    public Address ChoiceOf(int item) => _keys + item;

    /// <param name="replicates">One for each lane.</param>
    public void Run(Arena<float> arena, ReadOnlySpan<int> replicates)
    {
        if (_arrangements.IsExact)
        {
            Enumerate(arena, replicates);
        }
        else
        {
            Sample(arena, replicates);
        }
    }

    /// <summary>Makes the keys of doubles from the first or the second half of what was drawn.</summary>
    public void Widen(Arena<double> arena, int half)
    {
        (Address choices, Address keys) = (new(_choices.Bytes + (uint)(half * Vector<byte>.Count)), _keys);
        foreach (ExchangeableSet set in _arrangements.Dealt)
        {
            foreach (int item in set.Items)
            {
                Vector.Widen(
                    arena[choices + item].First.As<double, uint>(),
                    out Vector<ulong> low,
                    out Vector<ulong> high
                );
                arena[keys + item] = new(low.As<ulong, double>(), high.As<ulong, double>());
            }
        }
    }

    /// <summary>The inverse of an odd number modulo 2^32, by Newton's iteration.</summary>
    private static int Inverse(int odd)
    {
        int inverse = (3 * odd) ^ 2;
        for (int step = 0; step < 3; step++)
        {
            inverse *= 2 - (odd * inverse);
        }

        return inverse;
    }

    /// <summary>Where each label's run ends, but for the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<int>> FillEnds(Arena<float> arena, ExchangeableSet set)
    {
        ref VectorPair<float> target = ref arena[_ends];
        int end = 0;
        foreach (int count in set.Counts)
        {
            Vector<float> bits = new Vector<int>(end += count).As<int, float>();
            target = new(bits, bits);
            target = ref Unsafe.Add(ref target, 1);
        }

        return arena.Integers(_ends, set.Counts.Length - 1);
    }

    private void Sample(Arena<float> arena, ReadOnlySpan<int> replicates)
    {
        RandomWords keys = _arrangements.Keys;
        Span<Vector<int>> scrambled = arena.Integers(_state);
        for (int vector = 0; vector < scrambled.Length; vector++)
        {
            var numbers = new Vector<int>(replicates[(vector * Vector<int>.Count)..]);
            scrambled[vector] = keys.Scrambled(numbers.As<int, uint>()).As<uint, int>();
        }

        foreach (ExchangeableSet set in _arrangements.Dealt)
        {
            Deal(arena, set.Items, FillEnds(arena, set), keys);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Deal(Arena<float> arena, int[] items, Span<Vector<int>> ends, RandomWords keys)
    {
        Vector<uint> first = arena[_state].First.As<float, uint>(),
            second = arena[_state].Second.As<float, uint>();
        var last = new Vector<int>(ends.Length / 2);
        Address choices = _choices;

        // The lowest label's end stays in registers, and with two labels it is the only one.
        (Vector<int> firstLowest, Vector<int> secondLowest) = (ends[0], ends[1]);
        Span<VectorPair<float>> higher = MemoryMarshal.Cast<Vector<int>, VectorPair<float>>(ends)[1..];
        Vector<uint> firstWords = default,
            secondWords = default;
        for (int i = 0, drawsInWord = 0; i < items.Length; i++)
        {
            if (drawsInWord-- == 0)
            {
                Vector<uint> key = keys.KeyOf(items[i]);
                firstWords = RandomWords.Words(first, key);
                secondWords = RandomWords.Words(second, key);
                drawsInWord = RandomWords.DrawsPerWord(items.Length - i) - 1;
            }

            var left = new Vector<uint>((uint)(items.Length - i));
            Vector<int> firstDrawn = RandomWords.Below(ref firstWords, left),
                secondDrawn = RandomWords.Below(ref secondWords, left),
                firstChoice = last + Take(ref firstLowest, firstDrawn),
                secondChoice = last + Take(ref secondLowest, secondDrawn);
            foreach (ref VectorPair<float> end in higher)
            {
                ref Vector<int> vector = ref Unsafe.As<VectorPair<float>, Vector<int>>(ref end);
                firstChoice += Take(ref vector, firstDrawn);
                secondChoice += Take(ref Unsafe.Add(ref vector, 1), secondDrawn);
            }

            arena[choices + items[i]] = new(firstChoice.As<int, float>(), secondChoice.As<int, float>());
        }
    }

    /// <returns>-1 in the lanes whose draw lies before this end, which then moves down.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Take(ref Vector<int> end, Vector<int> drawn)
    {
        // The sign of a difference comes sooner than a comparison, which AVX-512 sends through a mask register.
        Vector<int> below = (drawn - end) >> 31;
        end += below;
        return below;
    }

    private void Enumerate(Arena<float> arena, ReadOnlySpan<int> replicates)
    {
        Span<Vector<int>> ranks = arena.Integers(_state),
            among = arena.Integers(_state + 1);
        _arrangements.Ranks(replicates, MemoryMarshal.Cast<Vector<int>, int>(ranks));
        among[0] = among[1] = new(_arrangements.Resampling.Count);
        foreach (ExchangeableSet set in _arrangements.Dealt)
        {
            Span<Vector<int>> ends = FillEnds(arena, set);
            int left = set.Items.Length;
            foreach (int item in set.Items)
            {
                // Divisions by what is left have no remainder, so a shift and a product do them.
                int shift = BitOperations.TrailingZeroCount(left),
                    inverse = Inverse(left >> shift);
                Span<Vector<int>> choices = arena.Integers(_choices + item);
                for (int vector = 0; vector < choices.Length; vector++)
                {
                    Vector<int> drawn = ranks[vector] * left,
                        start = default,
                        stop = among[vector] * left,
                        choice = new(set.Counts.Length - 1);
                    for (int label = vector; label < ends.Length; label += 2)
                    {
                        Vector<int> end = ends[label] * among[vector],
                            below = Vector.GreaterThan(end, drawn);
                        (ends[label], choice) = (ends[label] + below, choice + below);
                        (start, stop) = (
                            Vector.ConditionalSelect(below, start, end),
                            Vector.ConditionalSelect(below, Vector.Min(stop, end), stop)
                        );
                    }

                    choices[vector] = choice;
                    ranks[vector] -= (start >> shift) * inverse;
                    among[vector] = ((stop - start) >> shift) * inverse;
                }

                left--;
            }
        }
    }
}
