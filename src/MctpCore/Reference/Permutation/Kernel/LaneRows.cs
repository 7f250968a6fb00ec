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

    public void Compute(Arena arena, int index, out LaneRow result)
    {
        RowPlan row = _rows[index];
        Span<HalfTile> shares = arena.Halves(_shares, _groups);
        arena.Clear(_shares, _groups);
        HalfTile estimate = default,
            magnitude = default;
        foreach (PartPlan part in row.Parts)
        {
            AddPart(arena, part, shares, ref estimate, ref magnitude);
        }

        result.Varies = magnitude.WherePositive();
        Address influences = row.Terms.Length == 1 ? row.Terms[0].Column.Influences : Combine(arena, row.Terms);
        float scale = row.Terms.Length == 1 ? row.Terms[0].Weight * row.Terms[0].Weight : 1;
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
    private static void AddPart(
        Arena arena,
        PartPlan part,
        Span<HalfTile> shares,
        ref HalfTile estimate,
        ref HalfTile magnitude
    )
    {
        ref HalfTile centre = ref arena[part.Terms[0].Column.Centre];
        HalfTile mean = default,
            squares = default,
            crossed = default;
        foreach (ref readonly Term term in part.Terms.AsSpan())
        {
            HalfTile moved = arena[term.Column.Centre] - centre,
                size = new(Math.Abs(term.Weight)),
                allMoved = moved * new HalfTile(term.Column.Size);
            estimate = HalfTile.MultiplyAdd(
                HalfTile.MultiplyAdd(moved, new(term.Column.Total), arena[term.Column.Estimate]),
                new(term.Weight),
                estimate
            );
            mean = HalfTile.MultiplyAdd(arena[term.Column.Mean] + allMoved, size, mean);
            squares = HalfTile.MultiplyAdd(
                HalfTile.MultiplyAdd(moved, allMoved, arena[term.Column.MeanSquare]),
                size,
                squares
            );
            crossed = HalfTile.MultiplyAdd(moved * arena[term.Column.Mean], size, crossed);
        }

        var perSize = new HalfTile(part.InverseSize);
        HalfTile spread = squares + crossed + crossed - (mean * mean * perSize),
            factors = new(part.EstimateFactor);
        foreach (ref readonly Guard guard in part.Guards.AsSpan())
        {
            HalfTile factor = arena[guard.InverseSquare] * new HalfTile(guard.Factor);
            shares[guard.Group] = HalfTile.MultiplyAdd(spread, factor, shares[guard.Group]);
            factors += factor;
        }

        magnitude = HalfTile.MultiplyAdd(squares, factors, magnitude);
    }

    [MethodImpl(NoInlining)]
    private Address Combine(Arena arena, Term[] terms)
    {
        Span<HalfTile> combined = arena.Halves(_combined, _subjects);
        ref HalfTile first = ref arena[terms[0].Column.Influences],
            second = ref arena[terms[1].Column.Influences];
        HalfTile weight = new(terms[0].Weight),
            secondWeight = new(terms[1].Weight);
        for (int subject = 0; subject < combined.Length; subject++)
        {
            combined[subject] = HalfTile.MultiplyAdd(
                weight,
                Unsafe.Add(ref first, subject),
                secondWeight * Unsafe.Add(ref second, subject)
            );
        }

        foreach (ref readonly Term term in terms.AsSpan(2))
        {
            ref HalfTile influences = ref arena[term.Column.Influences];
            weight = new(term.Weight);
            for (int subject = 0; subject < combined.Length; subject++)
            {
                combined[subject] = HalfTile.MultiplyAdd(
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
    private void AddGroups(Arena arena, int[] set, int pick, Address influences, float scale, ref LaneRow row)
    {
        HalfTile sum = default,
            squares = default,
            nextSum = default,
            nextSquares = default;
        Vector<uint> key = new((uint)pick),
            nextKey = new((uint)pick + 1);
        foreach (int group in set)
        {
            // The subjects that the data have in this group.
            ref HalfTile choice = ref arena[_choices + _groupStart[group]];
            Span<HalfTile> ofSubjects = arena.Halves(
                influences + _groupStart[group],
                _groupStart[group + 1] - _groupStart[group]
            );
            if (set.Length == 1)
            {
                foreach (ref HalfTile influence in ofSubjects)
                {
                    sum += influence;
                    squares += influence * influence;
                }

                break;
            }

            foreach (ref HalfTile influence in ofSubjects)
            {
                HalfTile own = influence.Where(choice, key),
                    next = influence.Where(choice, nextKey);
                sum += own;
                nextSum += next;
                squares = HalfTile.MultiplyAdd(own, own, squares);
                nextSquares = HalfTile.MultiplyAdd(next, next, nextSquares);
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
    private void AddShare(Arena arena, int group, HalfTile sum, HalfTile squares, float scale, ref LaneRow row)
    {
        HalfTile factor = arena[_laneWeights.Correction(group)] * new HalfTile(scale),
            share = HalfTile.MultiplyAdd(
                squares - (sum * sum * arena[_laneWeights.InverseSize(group)]),
                factor,
                arena[_shares + group]
            );
        row.Magnitude = HalfTile.MultiplyAdd(squares, factor, row.Magnitude);
        row.Variance += share;
        row.SquaredShares = HalfTile.MultiplyAdd(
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
                    (float)(scale * entry.Weight * columns[entry.Level].Scale)
                )),
            ];
        PartPlan PlanPart(Part part)
        {
            Term[] terms = Terms(part.Columns);
            double size = terms.Sum(term => (double)Math.Abs(term.Weight) * term.Column.Size),
                unit = scale / (2 * family.Columns.Rankings[part.Ranking].Cells.Length);
            List<Guard> guards = [];
            foreach ((int cell, double weight) in part.Cells.Entries)
            {
                var guard = new Guard(
                    family.Shuffled.Layout.GroupOfCell[cell],
                    _laneWeights.InverseSquare(cell),
                    (float)(Math.Pow(weight * unit, 2) / size)
                );
                if (guards is [.., var last] && last.InverseSquare == guard.InverseSquare)
                {
                    guards[^1] = last with { Factor = last.Factor + guard.Factor };
                }
                else
                {
                    guards.Add(guard);
                }
            }

            return new(terms, [.. guards], (float)(1 / size), (float)(size / _subjects));
        }

        PartPlan[] parts = Array.ConvertAll(family.Columns.Parts[row], PlanPart);
        return new(parts, parts.Length == 1 ? parts[0].Terms : Terms(family.Columns.Rows[row]));
    }

    private readonly record struct Term(LaneColumn Column, float Weight);

    /// <param name="Factor">The cell's squared weight, over the part's size.</param>
    private readonly record struct Guard(int Group, Address InverseSquare, float Factor);

    /// <param name="EstimateFactor">Turns the part's squares into the size of its estimate's sums, on the scale of g.</param>
    private sealed record PartPlan(Term[] Terms, Guard[] Guards, float InverseSize, float EstimateFactor);

    private sealed record RowPlan(PartPlan[] Parts, Term[] Terms);
}
