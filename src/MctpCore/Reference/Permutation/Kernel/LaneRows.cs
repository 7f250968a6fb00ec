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

    private readonly LaneSeats _seats;
    private readonly int[] _groupStart;
    private readonly Spot _choices,
        _combined,
        _shares;
    private readonly RowPlan[] _rows;
    private readonly int _subjects,
        _groups;

    public LaneRows(PermutedFamily family, LaneDraws draws, LaneSeats seats, LaneColumn[] columns, ArenaPlan plan)
    {
        (_seats, _choices, _groupStart) = (seats, draws.ChoiceOf(0), family.Seating.Roster.GroupStart);
        (_subjects, _groups) = (family.Seating.Roster.SubjectCount, family.Seating.Layout.GroupCount);
        (_combined, _shares) = (plan.Take(_subjects), plan.Take(_groups));
        _rows = Array.ConvertAll(family.RowOrder, row => Plan(family, row, columns));
        double perRow = 80 + (10 * _groups) + seats.Strata.Sum(each => 1.2 * each.Subjects.Length * each.Groups.Length);
        plan.Cycles += _rows.Sum(row => perRow + (row.Terms.Length * (_subjects + 8.0)));
    }

    public int Count => _rows.Length;

    public void Compute(Arena arena, int index, out LaneRow result)
    {
        RowPlan row = _rows[index];
        Span<Duo> shares = arena.Duos(_shares, _groups);
        arena.Clear(_shares, _groups);
        Duo estimate = default,
            magnitude = default;
        foreach (PartPlan part in row.Parts)
        {
            AddPart(arena, part, shares, ref estimate, ref magnitude);
        }

        result.Varies = magnitude.WherePositive();
        Spot influences = row.Terms.Length == 1 ? row.Terms[0].Column.Influences : Combine(arena, row.Terms);
        float scale = row.Terms.Length == 1 ? row.Terms[0].Weight * row.Terms[0].Weight : 1;
        (result.Estimate, result.Magnitude) = (estimate, magnitude);
        result.Variance = result.SquaredShares = default;
        foreach (Stratum stratum in _seats.Strata)
        {
            for (int pick = 0; pick < stratum.Groups.Length; pick += 2)
            {
                AddGroups(arena, stratum.Groups, pick, influences, scale, ref result);
            }
        }
    }

    /// <summary>Adds a part's estimate and guard. Its columns' moments are first moved to one centre.</summary>
    [MethodImpl(NoInlining)]
    private static void AddPart(Arena arena, PartPlan part, Span<Duo> shares, ref Duo estimate, ref Duo magnitude)
    {
        ref Duo centre = ref arena[part.Terms[0].Column.Centre];
        Duo mean = default,
            squares = default,
            crossed = default;
        foreach (ref readonly Term term in part.Terms.AsSpan())
        {
            Duo moved = arena[term.Column.Centre] - centre,
                size = new(Math.Abs(term.Weight)),
                allMoved = moved * new Duo(term.Column.Size);
            estimate = Duo.MultiplyAdd(
                Duo.MultiplyAdd(moved, new(term.Column.Total), arena[term.Column.Estimate]),
                new(term.Weight),
                estimate
            );
            mean = Duo.MultiplyAdd(arena[term.Column.Mean] + allMoved, size, mean);
            squares = Duo.MultiplyAdd(Duo.MultiplyAdd(moved, allMoved, arena[term.Column.MeanSquare]), size, squares);
            crossed = Duo.MultiplyAdd(moved * arena[term.Column.Mean], size, crossed);
        }

        var perSize = new Duo(part.InverseSize);
        Duo spread = squares + crossed + crossed - (mean * mean * perSize),
            factors = new(part.EstimateFactor);
        foreach (ref readonly Guard guard in part.Guards.AsSpan())
        {
            Duo factor = arena[guard.InverseSquare] * new Duo(guard.Factor);
            shares[guard.Group] = Duo.MultiplyAdd(spread, factor, shares[guard.Group]);
            factors += factor;
        }

        magnitude = Duo.MultiplyAdd(squares, factors, magnitude);
    }

    [MethodImpl(NoInlining)]
    private Spot Combine(Arena arena, Term[] terms)
    {
        Span<Duo> combined = arena.Duos(_combined, _subjects);
        ref Duo first = ref arena[terms[0].Column.Influences],
            second = ref arena[terms[1].Column.Influences];
        Duo weight = new(terms[0].Weight),
            secondWeight = new(terms[1].Weight);
        for (int subject = 0; subject < combined.Length; subject++)
        {
            combined[subject] = Duo.MultiplyAdd(
                weight,
                Unsafe.Add(ref first, subject),
                secondWeight * Unsafe.Add(ref second, subject)
            );
        }

        foreach (ref readonly Term term in terms.AsSpan(2))
        {
            ref Duo influences = ref arena[term.Column.Influences];
            weight = new(term.Weight);
            for (int subject = 0; subject < combined.Length; subject++)
            {
                combined[subject] = Duo.MultiplyAdd(Unsafe.Add(ref influences, subject), weight, combined[subject]);
            }
        }

        return _combined;
    }

    /// <summary>Adds the shares of two groups of a stratum, or of its last. Two at once keep the adders busy.</summary>
    [MethodImpl(NoInlining)]
    private void AddGroups(Arena arena, int[] stratum, int pick, Spot influences, float scale, ref LaneRow row)
    {
        Duo sum = default,
            squares = default,
            nextSum = default,
            nextSquares = default;
        Vector<uint> key = new((uint)pick),
            nextKey = new((uint)pick + 1);
        foreach (int group in stratum)
        {
            // The subjects that the data have in this group.
            ref Duo choice = ref arena[_choices + _groupStart[group]];
            Span<Duo> ofSubjects = arena.Duos(
                influences + _groupStart[group],
                _groupStart[group + 1] - _groupStart[group]
            );
            if (stratum.Length == 1)
            {
                foreach (ref Duo influence in ofSubjects)
                {
                    sum += influence;
                    squares += influence * influence;
                }

                break;
            }

            foreach (ref Duo influence in ofSubjects)
            {
                Duo own = influence.Where(choice, key),
                    next = influence.Where(choice, nextKey);
                sum += own;
                nextSum += next;
                squares = Duo.MultiplyAdd(own, own, squares);
                nextSquares = Duo.MultiplyAdd(next, next, nextSquares);
                choice = ref Unsafe.Add(ref choice, 1);
            }
        }

        AddShare(arena, stratum[pick], sum, squares, scale, ref row);
        if (pick + 1 < stratum.Length)
        {
            AddShare(arena, stratum[pick + 1], nextSum, nextSquares, scale, ref row);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void AddShare(Arena arena, int group, Duo sum, Duo squares, float scale, ref LaneRow row)
    {
        Duo factor = arena[_seats.Correction(group)] * new Duo(scale),
            share = Duo.MultiplyAdd(
                squares - (sum * sum * arena[_seats.InverseSize(group)]),
                factor,
                arena[_shares + group]
            );
        row.Magnitude = Duo.MultiplyAdd(squares, factor, row.Magnitude);
        row.Variance += share;
        row.SquaredShares = Duo.MultiplyAdd(share * share, arena[_seats.InverseDf(group)], row.SquaredShares);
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
                    family.Seating.Layout.GroupOfCell[cell],
                    _seats.InverseSquare(cell),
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
    private readonly record struct Guard(int Group, Spot InverseSquare, float Factor);

    /// <param name="EstimateFactor">Turns the part's squares into the size of its estimate's sums, on the scale of g.</param>
    private sealed record PartPlan(Term[] Terms, Guard[] Guards, float InverseSize, float EstimateFactor);

    private sealed record RowPlan(PartPlan[] Parts, Term[] Terms);
}
