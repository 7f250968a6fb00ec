using System.Numerics;
using System.Runtime.CompilerServices;
using MctpCore.Contrasts;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>The twin of <see cref="PlainArrangement.Row"/>.</summary>
internal sealed class LaneRows
{
    // Lifts the squares of the smallest variances clear of underflow.
    private const double Lift = 1 << 16;

    private readonly LaneWeights _laneWeights;
    private readonly int[] _groupStart;
    private readonly Address _choices,
        _combined,
        _shares;
    private readonly RowPlan[] _rows;
    private readonly int _subjects,
        _groups;

    public LaneRows(
        PermutedFamily family,
        LaneDraws draws,
        LaneWeights laneWeights,
        LaneColumn[] columns,
        ArenaPlan plan
    )
    {
        (_laneWeights, _choices, _groupStart) = (laneWeights, draws.ChoiceOf(0), family.Shuffled.Roster.GroupStart);
        (_subjects, _groups) = (family.Shuffled.Roster.SubjectCount, family.Shuffled.Layout.GroupCount);
        (_combined, _shares) = (plan.Take(_subjects), plan.Take(_groups));
        _rows = Array.ConvertAll(family.RowOrder, row => Plan(family, row, columns));
        double perRow =
            80 + (10 * _groups) + laneWeights.GroupSets.Sum(each => 1.2 * each.Subjects.Length * each.Groups.Length);
        plan.Cycles += _rows.Sum(row => perRow + (row.Terms.Length * (_subjects + 8.0)));
    }

    public int Count => _rows.Length;

    public void Compute<T>(Arena<T> arena, int index, out LaneRow<T> result)
        where T : unmanaged
    {
        RowPlan row = _rows[index];
        Span<VectorPair<T>> shares = arena.Slice(_shares, _groups);
        arena.Clear(_shares, _groups);
        VectorPair<T> estimate = default,
            magnitude = default;
        foreach (PartPlan part in row.Parts)
        {
            AddPart(arena, part, shares, ref estimate, ref magnitude);
        }

        result.Varies = magnitude.WherePositive();
        Address influences = row.Terms.Length == 1 ? row.Terms[0].Column.Influences : Combine(arena, row.Terms);
        Scalar scale = row.Scale;
        (result.Estimate, result.Magnitude) = (estimate, magnitude);
        result.Variance = result.SquaredShares = default;
        foreach (GroupSet set in _laneWeights.GroupSets)
        {
            for (int pick = 0; pick < set.Groups.Length; pick += 2)
            {
                AddGroups(arena, set.Groups, pick, influences, scale, ref result);
            }
        }
    }

    /// <summary>Adds a part's estimate and guard. Its columns' moments are first moved to one centre.</summary>
    [MethodImpl(NoInlining)]
    private static void AddPart<T>(
        Arena<T> arena,
        PartPlan part,
        Span<VectorPair<T>> shares,
        ref VectorPair<T> estimate,
        ref VectorPair<T> magnitude
    )
        where T : unmanaged
    {
        ref VectorPair<T> centre = ref arena[part.Terms[0].Column.Centre];
        VectorPair<T> mean = default,
            squares = default,
            crossed = default;
        foreach (ref readonly Term term in part.Terms.AsSpan())
        {
            VectorPair<T> moved = arena[term.Column.Centre] - centre,
                size = new VectorPair<T>(term.Weight).Abs(),
                allMoved = moved * new VectorPair<T>(term.Column.Size);
            estimate = VectorPair<T>.MultiplyAdd(
                VectorPair<T>.MultiplyAdd(moved, new(term.Column.Total), arena[term.Column.Estimate]),
                new(term.Weight),
                estimate
            );
            mean = VectorPair<T>.MultiplyAdd(arena[term.Column.Mean] + allMoved, size, mean);
            squares = VectorPair<T>.MultiplyAdd(
                VectorPair<T>.MultiplyAdd(moved, allMoved, arena[term.Column.MeanSquare]),
                size,
                squares
            );
            crossed = VectorPair<T>.MultiplyAdd(moved * arena[term.Column.Mean], size, crossed);
        }

        var perSize = new VectorPair<T>(part.InverseSize);
        VectorPair<T> spread = squares + crossed + crossed - (mean * mean * perSize),
            factors = new(part.EstimateFactor);
        foreach (ref readonly Guard guard in part.Guards.AsSpan())
        {
            VectorPair<T> factor = arena[guard.InverseSquare] * new VectorPair<T>(guard.Factor);
            shares[guard.Group] = VectorPair<T>.MultiplyAdd(spread, factor, shares[guard.Group]);
            factors += factor;
        }

        magnitude = VectorPair<T>.MultiplyAdd(squares, factors, magnitude);
    }

    [MethodImpl(NoInlining)]
    private Address Combine<T>(Arena<T> arena, Term[] terms)
        where T : unmanaged
    {
        Span<VectorPair<T>> combined = arena.Slice(_combined, _subjects);
        ref VectorPair<T> first = ref arena[terms[0].Column.Influences],
            second = ref arena[terms[1].Column.Influences];
        VectorPair<T> weight = new(terms[0].Weight),
            secondWeight = new(terms[1].Weight);
        for (int subject = 0; subject < combined.Length; subject++)
        {
            combined[subject] = VectorPair<T>.MultiplyAdd(
                weight,
                Unsafe.Add(ref first, subject),
                secondWeight * Unsafe.Add(ref second, subject)
            );
        }

        foreach (ref readonly Term term in terms.AsSpan(2))
        {
            ref VectorPair<T> influences = ref arena[term.Column.Influences];
            weight = new(term.Weight);
            for (int subject = 0; subject < combined.Length; subject++)
            {
                combined[subject] = VectorPair<T>.MultiplyAdd(
                    Unsafe.Add(ref influences, subject),
                    weight,
                    combined[subject]
                );
            }
        }

        return _combined;
    }

    /// <summary>Adds the shares of two groups of a set, or of its last. Two at once keep the adders busy.</summary>
    [MethodImpl(NoInlining)]
    private void AddGroups<T>(
        Arena<T> arena,
        int[] set,
        int pick,
        Address influences,
        in Scalar scale,
        ref LaneRow<T> row
    )
        where T : unmanaged
    {
        VectorPair<T> sum = default,
            squares = default,
            nextSum = default,
            nextSquares = default;
        Vector<uint> key = VectorPair<T>.Key((uint)pick),
            nextKey = VectorPair<T>.Key((uint)pick + 1);
        foreach (int group in set)
        {
            // The subjects that the data have in this group.
            ref VectorPair<T> choice = ref arena[_choices + _groupStart[group]];
            Span<VectorPair<T>> ofSubjects = arena.Slice(
                influences + _groupStart[group],
                _groupStart[group + 1] - _groupStart[group]
            );
            if (set.Length == 1)
            {
                foreach (ref VectorPair<T> influence in ofSubjects)
                {
                    sum += influence;
                    squares += influence * influence;
                }

                break;
            }

            foreach (ref VectorPair<T> influence in ofSubjects)
            {
                VectorPair<T> own = influence.Where(choice, key),
                    next = influence.Where(choice, nextKey);
                sum += own;
                nextSum += next;
                squares = VectorPair<T>.MultiplyAdd(own, own, squares);
                nextSquares = VectorPair<T>.MultiplyAdd(next, next, nextSquares);
                choice = ref Unsafe.Add(ref choice, 1);
            }
        }

        AddShare(arena, set[pick], sum, squares, scale, ref row);
        if (pick + 1 < set.Length)
        {
            AddShare(arena, set[pick + 1], nextSum, nextSquares, scale, ref row);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void AddShare<T>(
        Arena<T> arena,
        int group,
        VectorPair<T> sum,
        VectorPair<T> squares,
        in Scalar scale,
        ref LaneRow<T> row
    )
        where T : unmanaged
    {
        VectorPair<T> factor = arena[_laneWeights.Correction(group)] * new VectorPair<T>(scale),
            share = VectorPair<T>.MultiplyAdd(
                squares - (sum * sum * arena[_laneWeights.InverseSize(group)]),
                factor,
                arena[_shares + group]
            );
        row.Magnitude = VectorPair<T>.MultiplyAdd(squares, factor, row.Magnitude);
        row.Variance += share;
        row.SquaredShares = VectorPair<T>.MultiplyAdd(
            share * share,
            arena[_laneWeights.InverseDf(group)],
            row.SquaredShares
        );
    }

    /// <summary>A row's score does not depend on its scale, so each is brought to one that single precision can hold.</summary>
    private RowPlan Plan(PermutedFamily family, int row, LaneColumn[] columns)
    {
        double scale =
            (family.Alternative == Alternative.Less ? -Lift : Lift) / (family.IsPooled ? 1 : family.Columns.Size(row));
        Term[] Terms(Contrast sum) =>
            [
                .. sum.Entries.Select(entry => new Term(
                    columns[entry.Level],
                    scale * entry.Weight * columns[entry.Level].Scale
                )),
            ];
        PartPlan PlanPart(Part part)
        {
            Term[] terms = Terms(part.Columns);
            double size = terms.Sum(term => Math.Abs(term.Weight.Precise) * term.Column.Size.Precise),
                unit = scale / (2 * family.Columns.Rankings[part.Ranking].Cells.Length);
            List<Guard> guards = [];
            foreach ((int cell, double weight) in part.Cells.Entries)
            {
                var guard = new Guard(
                    family.Shuffled.Layout.GroupOfCell[cell],
                    _laneWeights.InverseSquare(cell),
                    Math.Pow(weight * unit, 2) / size
                );
                if (guards is [.., var last] && last.InverseSquare == guard.InverseSquare)
                {
                    guards[^1] = last with { Factor = last.Factor.Precise + guard.Factor.Precise };
                }
                else
                {
                    guards.Add(guard);
                }
            }

            return new(terms, [.. guards], 1 / size, size / _subjects);
        }

        PartPlan[] parts = Array.ConvertAll(family.Columns.Parts[row], PlanPart);
        return new(parts, parts.Length == 1 ? parts[0].Terms : Terms(family.Columns.Rows[row]));
    }

    private readonly record struct Term(LaneColumn Column, Scalar Weight);

    /// <param name="Factor">The cell's squared weight, over the part's size.</param>
    private readonly record struct Guard(int Group, Address InverseSquare, Scalar Factor);

    /// <param name="EstimateFactor">Turns the part's squares into the size of its estimate's sums, on the scale of g.</param>
    private sealed record PartPlan(Term[] Terms, Guard[] Guards, Scalar InverseSize, Scalar EstimateFactor);

    private sealed record RowPlan(PartPlan[] Parts, Term[] Terms)
    {
        /// <summary>A lone term's influences are not multiplied by its weight, so its variance is by this.</summary>
        public Scalar Scale { get; } = Terms is [var only] ? only.Weight.Precise * only.Weight.Precise : 1;
    }
}
