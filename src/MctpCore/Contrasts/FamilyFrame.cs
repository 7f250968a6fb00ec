using MctpCore.Columns;
using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Contrasts;

/// <summary>Where a family lies in the design: its term, its slices, and the levels that the option at keeps.</summary>
internal sealed class FamilyFrame
{
    // The factors that are averaged over some of their levels only, and the places of those in their grid.
    private readonly Term _narrowed;
    private readonly int[] _narrowedPlaces;

    /// <param name="at">The ascending levels to keep, of the factors that do not keep all.</param>
    public FamilyFrame(Layout layout, Factor[] term, Factor[] by, IReadOnlyDictionary<Factor, int[]> at)
    {
        (Layout, At) = (layout, at);
        Term = new(layout, term);
        By = new(layout, by);
        Averaged = [.. layout.Factors.Except(term).Except(by)];
        _narrowed = new(layout, Array.FindAll(Averaged, at.ContainsKey));
        _narrowedPlaces = KeptPlaces(_narrowed);
        Basis = new(layout, [.. by, .. term, .. _narrowed.Factors]);
        Slices = [.. KeptPlaces(By).Select(By.LevelAt).Where(level => level >= 0)];
    }

    public Layout Layout { get; }

    public Term Term { get; }

    /// <summary>Its levels are the slices. Without factors it has one.</summary>
    public Term By { get; }

    /// <summary>The term whose levels the rows weigh: the by factors, the term's, and any other that at narrows.</summary>
    public Term Basis { get; }

    /// <summary>The factors outside the term and by.</summary>
    public Factor[] Averaged { get; }

    public IReadOnlyDictionary<Factor, int[]> At { get; }

    /// <summary>The factors whose levels at lists in another order than their own, which they keep.</summary>
    public Factor[] ListedOutOfOrder { get; private init; } = [];

    /// <summary>The levels of <see cref="By"/> that are kept.</summary>
    public int[] Slices { get; }

    public static FamilyFrame Of(Layout layout, FamilyChoice choice)
    {
        Factor[] by = layout.Find(choice.By, "by"),
            remaining = [.. layout.Factors.Except(by)];
        Factor[] term =
            choice.Term.Count > 0 ? layout.Find(choice.Term, "term")
            : remaining.Length == 1 ? remaining
            : throw new InputException($"Name the term to compare. The factors are {layout.FactorList()}.");
        if (term.Intersect(by).FirstOrDefault() is { } both)
        {
            throw new InputException($"The factor {Quote(both.Name)} is in both term and by. Leave it out of one.");
        }

        Dictionary<Factor, int[]> listed = FindLevels(layout, choice.At),
            kept = listed
                .Where(each => each.Value.Length < each.Key.Levels.Length)
                .ToDictionary(each => each.Key, each => each.Value.Order().ToArray());
        var frame = new FamilyFrame(layout, term, by, kept)
        {
            ListedOutOfOrder = [.. listed.Keys.Where(factor => !listed[factor].SequenceEqual(listed[factor].Order()))],
        };
        Factor[] single = Array.FindAll(term, factor => frame.Kept(factor).Length < 2);
        return single.Length == 0 || (!choice.Interaction && single.Length < term.Length)
            ? frame
            : throw new InputException(
                $"The factor {Quote(single[0].Name)} has only the level {Quote(single[0].Levels[frame.Kept(single[0])[0]])}"
                    + $"{(frame.At.ContainsKey(single[0]) ? " in at" : "")}, so there is nothing to compare."
            );
    }

    /// <summary>The levels of a factor that enter the family.</summary>
    public int[] Kept(Factor factor) => At.GetValueOrDefault(factor) ?? Buffers.Indices(factor.Levels.Length);

    public bool KeepsCell(int cell) => At.All(at => at.Value.Contains(Layout.Cells.Code(cell, at.Key)));

    /// <summary>The places in a term's grid where every factor has a kept level.</summary>
    public int[] KeptPlaces(Term term)
    {
        int[] places = Buffers.Indices(term.GridSize);
        foreach (Factor factor in term.Factors.Where(At.ContainsKey))
        {
            places = Array.FindAll(places, place => Array.BinarySearch(At[factor], term.CodeAt(place, factor)) >= 0);
        }

        return places;
    }

    /// <summary>The kept places of the term that have a cell in this slice.</summary>
    public int[] PlacesIn(int slice) =>
        Array.FindAll(KeptPlaces(Term), place =>
            Layout.IsComplete || Array.Exists(_narrowedPlaces, inner => BasisLevel(slice, place, inner) >= 0)
        );

    /// <summary>Turns weights on the term's places into weights on the basis, within one slice.</summary>
    /// <returns>Null if any of them falls on an absent cell.</returns>
    public Contrast? OnBasis(int slice, Contrast onTerm)
    {
        if (Layout.IsComplete && _narrowed.GridSize == 1)
        {
            return onTerm.Shifted(slice * Term.GridSize);
        }

        Contrast weights = Contrast.Of(
            onTerm.Entries.SelectMany(
                _ => _narrowedPlaces,
                (entry, inner) => (BasisLevel(slice, entry.Level, inner), entry.Weight / _narrowedPlaces.Length)
            )
        );
        return Array.TrueForAll(weights.Levels, level => level >= 0 && Basis.IsWhole(level)) ? weights : null;
    }

    private static Dictionary<Factor, int[]> FindLevels(Layout layout, IReadOnlyList<FactorLevels> at)
    {
        Dictionary<Factor, int[]> kept = [];
        foreach ((string name, IReadOnlyList<string> levels) in at)
        {
            Factor factor = layout.Find([name], "at") is [var one]
                ? one
                : throw new InputException($"at names {Quote(name)}. Give the levels of each factor on their own.");
            int[] found =
            [
                .. levels.Select(level => LevelLookup.Require("at", factor.Name, factor.Levels, level)).Distinct(),
            ];
            if (found.Length == 0 || !kept.TryAdd(factor, found))
            {
                throw new InputException(
                    found.Length == 0
                        ? $"at keeps no level of {Quote(name)}. The levels are {QuotedList(factor.Levels)}."
                        : $"The factor {Quote(name)} is listed twice in at."
                );
            }
        }

        return kept;
    }

    private int BasisLevel(int slice, int place, int inner) =>
        Basis.LevelAt((((By.GridLevels[slice] * Term.GridSize) + place) * _narrowed.GridSize) + inner);
}
