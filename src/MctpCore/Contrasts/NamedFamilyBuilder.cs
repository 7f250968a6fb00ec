using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Contrasts;

/// <summary>
/// The rows of a named family. A plain family has one part, on the levels of the whole term. An interaction
/// has one part for each factor, and its rows are their Kronecker product.
/// </summary>
internal sealed class NamedFamilyBuilder : FamilyBuilder
{
    private readonly Part[] _parts;

    public NamedFamilyBuilder(FamilyFrame frame, FamilyChoice choice)
        : base(frame, choice.Form)
    {
        Term[] terms = choice.Interaction
            ? Array.ConvertAll(frame.Term.Factors, factor => new Term(frame.Layout, [factor]))
            : [frame.Term];
        NamedFamily[] named =
            choice.Named.Length == 1 ? Buffers.Filled(terms.Length, choice.Named[0])
            : choice.Named.Length == terms.Length ? choice.Named
            : throw new InputException(
                $"contrast has {Count(choice.Named.Length, "name")}. Give one, or with interaction one for each factor of the term."
            );
        if (named[0].NeedsOneFactor && terms[0].Factors.Length > 1)
        {
            throw new InputException(
                $"The contrast {Quote(named[0].Name)} runs along one factor, but the term is {Quote(frame.Term.Name)}. "
                    + "Give the other factors as by, or set interaction."
            );
        }

        int?[] controls =
            terms.Length == 1
                ? [LevelLookup.Control(frame.Term, choice.Control)]
                : LevelLookup.Controls(frame.Term.Factors, named, choice.Control);
        double[]? Positions(int i) =>
            named[i].IsSpaced && choice.Spacing == Spacing.Value ? Trends.Positions(terms[i].Factors[0]) : null;
        _parts = [.. terms.Select((term, i) => new Part(term, named[i], RequireKept(term, controls[i]), Positions(i)))];

        double Product(Func<NamedFamily, double, double> figure) =>
            _parts.Aggregate(1.0, (product, part) => product * figure(part.Named, frame.KeptPlaces(part.Term).Length));
        RequireSize(
            Product((family, levels) => family.RowCount(levels)),
            Product((family, levels) => family.RowLength(levels))
        );
    }

    public override Family Build(Roster roster, Work work)
    {
        Func<int, int, int>?[] sizes = Array.ConvertAll(_parts, part =>
            part.Named.IsWeighted ? Sizes(part, roster) : null
        );
        IEnumerable<(NamedRow, int)> Rows(int part, int slice) => RowsOf(_parts[part], slice, sizes[part]);
        bool hasSides = Form != RowForm.Difference && _parts.Length == 1;
        string purpose = string.Join(
            " by ",
            _parts
                .Select(part =>
                    ((hasSides ? part.Named.PurposeOfSides : null) ?? part.Named.Purpose) + part.SpacingWords
                )
                .Distinct()
        );
        Family family = Assemble(
            slice => _parts.Length == 1 ? Rows(0, slice).Select(Plain) : Crossed(part => Rows(part, slice)),
            string.Join(":", _parts.Select(part => part.Named.Name)),
            _parts.Length == 1 ? purpose : $"interaction contrasts formed from {purpose}",
            work
        );
        return family with
        {
            DependsOnSizes = Array.Exists(_parts, part => part.Named.IsWeighted),
            IsInteraction = _parts.Length > 1,
            Controls = [.. _parts.Where(part => part.Named.HasControl).SelectMany(ControlLabels)],
            UnevenlySpaced =
            [
                .. from part in _parts
                where part.Named.IsSpaced && part.Positions is null && Trends.AreUneven(part.Term.Factors[0])
                select part.Term.Factors[0],
            ],
            OrderUses = [.. _parts.SelectMany(OrderUses)],
        };
    }

    private IEnumerable<OrderUse> OrderUses(Part part) =>
        part
            .Term.Factors.Where(factor =>
                Frame.Kept(factor).Length > 1
                && ((part.Named.IsOrdered && part.Positions is null) || (part.Named.HasControl && part.Control is null))
            )
            .Select(factor => new OrderUse(
                factor,
                part.Named.IsOrdered,
                part.Control is { } place ? part.Term.CodeAt(place, factor) : -1
            ));

    private int? RequireKept(Term term, int? control) =>
        control is not { } place || Frame.KeptPlaces(term).Contains(place)
            ? control
            : throw new InputException(
                $"The control {Quote(term.LabelAt(place))} is not among the levels that at keeps. Add it there, or choose another."
            );

    /// <summary>The number of subjects at a place of the part, within a slice.</summary>
    private Func<int, int, int> Sizes(Part part, Roster roster)
    {
        var term = new Term(Frame.Layout, [.. Frame.By.Factors, .. part.Term.Factors]);
        bool[]? kept =
            Frame.At.Count == 0 ? null : Array.ConvertAll(Buffers.Indices(Frame.Layout.CellCount), Frame.KeepsCell);
        int[] subjects = roster.SubjectsPerLevel(term, kept is null ? null : cell => kept[cell]);
        return (slice, place) =>
            term.LevelAt((Frame.By.GridLevels[slice] * part.Term.GridSize) + place) is >= 0 and var level
                ? Math.Max(1, subjects[level])
                : 1;
    }

    /// <summary>The places of a part that exist in a slice. A named control stays, lest another take its role.</summary>
    private int[] Places(Part part, int slice)
    {
        IEnumerable<int> places = Frame.PlacesIn(slice);
        if (_parts.Length > 1)
        {
            places = places.Select(place => Frame.Term.CodeAt(place, part.Term.Factors[0]));
        }

        return [.. (part.Control is { } control ? places.Append(control) : places).Distinct().Order()];
    }

    /// <returns>With each row, the number of levels that its family is built on.</returns>
    private IEnumerable<(NamedRow Row, int Among)> RowsOf(Part part, int slice, Func<int, int, int>? size)
    {
        int[] places = Places(part, slice);
        return places.Length < 2
            ? []
            : part
                .Named.Rows(
                    new(places, part.Control ?? places[0], size is null ? null : place => size(slice, place))
                    {
                        Positions = part.Positions,
                    }
                )
                .Select(row => (row, places.Length));
    }

    private IEnumerable<string> ControlLabels(Part part) =>
        Frame
            .Slices.SelectMany(slice => part.Control is { } control ? [control] : Places(part, slice).Take(1))
            .Distinct()
            .Select(part.Term.LabelAt);

    private DraftRow Plain((NamedRow Row, int Among) named) =>
        Draft(named.Row.Contrast, RowLabels.Of(named.Row, Form, Labels, named.Among));

    private IEnumerable<DraftRow> Crossed(Func<int, IEnumerable<(NamedRow Row, int Among)>> rowsOfPart)
    {
        IEnumerable<(string Label, Contrast Contrast)> product = [("", Contrast.Unit(0))];
        foreach ((int index, Part part) in _parts.Index())
        {
            string[] levels = part.Term.Factors[0].Levels;
            product = product.SelectMany(
                _ => rowsOfPart(index),
                (outer, inner) =>
                    (
                        $"{outer.Label}{(index > 0 ? " : " : "")}({RowLabels.Of(inner.Row, RowForm.Difference, levels, inner.Among)})",
                        outer.Contrast.Crossed(inner.Row.Contrast, levels.Length)
                    )
            );
        }

        return product.Select(row => Draft(row.Contrast, Form == RowForm.Difference ? row.Label : null));
    }

    /// <param name="Control">The place that the user named, if any.</param>
    /// <param name="Positions">Of the factor's levels, if they are spaced by their numbers.</param>
    private sealed record Part(Term Term, NamedFamily Named, int? Control, double[]? Positions)
    {
        public string SpacingWords =>
            !Named.IsSpaced ? ""
            : Positions is null ? " over levels taken as equally spaced"
            : " over levels spaced by their values";
    }
}
