using System.Runtime.InteropServices;
using MctpCore.Features;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// One thread's memory of the plain loop's statistics. With tied values, many arrangements put the same values in the
/// cells that a statistic depends on. They tie with its thresholds too, so the kernel cannot decide any of them.
/// </summary>
internal sealed class KnownStatistics
{
    // Among so many keys of 64 bits, two agree by chance once in 10^10 times.
    private const int MostKeys = 1 << 16;

    private const double MostPlanned = 4e6;

    private readonly PermutedFamily _family;
    private readonly ShuffledSample _shuffled;
    private readonly Dictionary<ulong, double> _known = [];
    private readonly ulong[] _valueKeys;
    private readonly Scope?[] _scopes;
    private readonly bool _keepsSubjects;
    private Scope? _everywhere;

    private KnownStatistics(PermutedFamily family)
    {
        (_family, _shuffled, _scopes) = (family, family.Shuffled, new Scope[family.StatisticCount]);
        _valueKeys = new ulong[_shuffled.Measurements.Length];

        // In a balanced design the commonest value fills whatever the others leave, so it needs no key.
        int filler = _shuffled.IsBalanced
            ? _shuffled.Ascending.CountBy(value => value.Block).MaxBy(block => block.Value).Key
            : -1;
        foreach (RankedValue value in _shuffled.Ascending)
        {
            _valueKeys[value.Measurement] += value.Block == filler ? 0 : SplitMix.Derive(0, value.Block);
        }

        _keepsSubjects =
            !_shuffled.LosesValues
            && _shuffled.Measurements.DistinctBy(measurement => measurement.Subject).Count()
                == _shuffled.Roster.SubjectCount;
    }

    /// <returns>Null where there are too few ties to repay it, or too many rows and subjects.</returns>
    public static KnownStatistics? For(PermutedFamily family)
    {
        ShuffledSample shuffled = family.Shuffled;
        double planned = (double)family.StatisticCount * (shuffled.Measurements.Length + shuffled.Layout.CellCount);
        return
            family.Features == Feature.None
            && 2 * shuffled.DistinctValues <= shuffled.Ascending.Length
            && planned <= MostPlanned
            ? new(family)
            : null;
    }

    /// <summary>Where this statistic of these choices is kept, until the next call. It is NaN if it is new.</summary>
    public ref double Entry(int index, ReadOnlySpan<int> choices)
    {
        if (_known.Count == MostKeys)
        {
            _known.Clear();
        }

        ulong key = SplitMix.Derive(Key(_scopes[index] ??= ScopeOf(index), choices), index);
        ref double entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_known, key, out bool isKnown);
        entry = isKnown ? entry : double.NaN;
        return ref entry;
    }

    /// <summary>A hash of which values each subject has in which cells, without regard to who the subject is.</summary>
    private ulong Key(Scope scope, ReadOnlySpan<int> choices)
    {
        (Measurement[] measurements, ulong[] valueKeys, ulong[] cellKeys) = (
            _shuffled.Measurements,
            _valueKeys,
            scope.CellKeys
        );
        (ulong key, ulong ofSubject, int subject) = (0, 0, -1);
        foreach (int index in scope.Measurements)
        {
            ref readonly Measurement measurement = ref measurements[index];
            if (measurement.Subject != subject)
            {
                (key, ofSubject, subject) = (key + SplitMix.Mix(ofSubject), 0, measurement.Subject);
            }

            ofSubject += cellKeys[measurement.CellOf(choices) + 1] * valueKeys[index];
        }

        return key + SplitMix.Mix(ofSubject);
    }

    /// <summary>Where a subject can drop out of its group, every cell bears on the groups' sizes.</summary>
    private Scope ScopeOf(int index)
    {
        int cellCount = _shuffled.Layout.CellCount;
        int[] cells =
            _family.IsPooled || !_keepsSubjects
                ? Buffers.Indices(cellCount)
                : [.. _family.Columns.Parts[_family.RowOrder[index]].SelectMany(CellsOf).Distinct()];
        return cells.Length == cellCount ? _everywhere ??= ScopeOf(cells) : ScopeOf(cells);
    }

    /// <summary>The only two values of a response lie 1/2 apart in any ranking, so other cells change no difference.</summary>
    private int[] CellsOf(Part part) =>
        _shuffled.DistinctValues <= 2 && Math.Abs(part.Cells.Upper + part.Cells.Lower) <= 1e-14 * part.Cells.Upper
            ? part.Cells.Levels
            : _family.Columns.Rankings[part.Ranking].Cells;

    private Scope ScopeOf(int[] cells)
    {
        ulong[] keys = new ulong[_shuffled.Layout.CellCount + 1];
        Array.ForEach(cells, cell => keys[cell + 1] = SplitMix.Derive(1, cell) | 1);
        List<bool> reaches = _shuffled.Tables.ConvertAll(table => Array.Exists(table, cell => keys[cell + 1] != 0));
        bool Counts(int measurement) =>
            _valueKeys[measurement] != 0 && reaches[_shuffled.Measurements[measurement].Table];
        return new(keys, Array.FindAll(Buffers.Indices(_valueKeys.Length), Counts));
    }

    /// <summary>The cells that a statistic depends on, and the measurements that can land in them.</summary>
    /// <param name="CellKeys">Zero for the other cells. Shifted by one, for measurements without a cell.</param>
    private sealed record Scope(ulong[] CellKeys, int[] Measurements);
}
