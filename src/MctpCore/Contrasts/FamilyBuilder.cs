using MctpCore.Design;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Contrasts;

/// <summary>Turns the options term, by, contrast, control and interaction into labelled rows.</summary>
internal sealed class FamilyBuilder
{
    private readonly Layout _layout;
    private readonly Options _options;
    private readonly bool _asRatios;
    private readonly Work _work;
    private readonly Term _term,
        _by,
        _margins;

    public FamilyBuilder(Layout layout, Options options, bool asRatios, Work work)
    {
        (_layout, _options, _asRatios, _work) = (layout, options, asRatios, work);
        _by = new(layout, layout.Find(options.By, "by"));
        _term = new(layout, FindTerm());
        _margins = new(layout, [.. _by.Factors, .. _term.Factors]);
    }

    /// <param name="roster">Its numbers of subjects weigh the named families.</param>
    public Family Build(Roster roster) =>
        _options.ContrastMatrix is { } matrix ? FromMatrix(matrix) : FromNames(roster);

    private Factor[] FindTerm()
    {
        Factor[] remaining = [.. _layout.Factors.Except(_by.Factors)];
        Factor[] factors =
            _options.Term.Count > 0 ? _layout.Find(_options.Term, "term")
            : remaining.Length == 1 ? remaining
            : throw new InputException($"Name the term to compare. The factors are {_layout.FactorList()}.");
        if (factors.Intersect(_by.Factors).FirstOrDefault() is { } both)
        {
            throw new InputException($"The factor {Quote(both.Name)} is in both term and by. Leave it out of one.");
        }

        Factor? single = Array.Find(factors, factor => factor.Levels.Length < 2);
        return single is null || (!_options.Interaction && Array.Exists(factors, factor => factor.Levels.Length > 1))
            ? factors
            : throw new InputException(
                $"The factor {Quote(single.Name)} has only the level {Quote(single.Levels[0])}, so there is nothing to compare."
            );
    }

    private Family FromMatrix(UserMatrix matrix)
    {
        if (_options.Contrast.Count > 0 || _options.Control.Count > 0 || _options.Interaction)
        {
            throw new InputException(
                "A matrix of contrasts says all there is to compare. Give it without a named contrast, control or interaction."
            );
        }

        UserMatrix? below = _options.DenominatorMatrix;
        if (below is not null && (!_asRatios || below.RowCount != matrix.RowCount))
        {
            throw new InputException(
                _asRatios
                    ? $"The numerator has {Count(matrix.RowCount, "row")} and the denominator {Count(below.RowCount)}. Give both one row for each ratio."
                    : "A denominator applies only to ratios."
            );
        }

        RequireSize(matrix.RowCount, 0);
        string[] levels = _term.Labels();
        Contrast[] rows = UserRows.Read(
            matrix,
            _term,
            !_asRatios ? "contrast matrix"
                : below is null ? "numerator, which has no denominator and so is read as a contrast,"
                : "numerator",
            mustSumToZero: below is null,
            _work
        );
        Contrast[]? denominators = below is null
            ? null
            : UserRows.Read(below, _term, "denominator", mustSumToZero: false, _work);
        FamilyRow[] labelled =
        [
            .. rows.Select(
                (row, i) =>
                    denominators is null
                        ? NewRow(row, matrix.RowLabels?[i] ?? (_asRatios ? null : RowLabels.Of(row, levels)), levels)
                        : new(
                            matrix.RowLabels?[i]
                                ?? below!.RowLabels?[i]
                                ?? RowLabels.RatioOf(row, denominators[i], levels),
                            row,
                            denominators[i]
                        )
            ),
        ];
        RequireSize(rows.Length, rows.Average(row => row.Levels.Length));
        return Repeat(_ => labelled, "custom", "user-defined contrasts");
    }

    private Family FromNames(Roster roster)
    {
        if (_options.DenominatorMatrix is not null)
        {
            throw new InputException("A denominator needs a numerator matrix beside it.");
        }

        // A plain family has one part, on all levels of the term. An interaction has one part for each factor.
        Term[] parts = _options.Interaction
            ? Array.ConvertAll(_term.Factors, factor => new Term(_layout, [factor]))
            : [_term];
        FamilyName[] names = FindNames(parts.Length);
        int[] controls = FindControls(parts, names);
        double Product(Func<FamilyName, double, double> figure) =>
            names.Zip(parts, (name, part) => figure(name, part.LevelCount)).Aggregate((a, b) => a * b);
        RequireSize(Product(NamedFamilies.RowCount), Product(NamedFamilies.RowLength));

        int[]?[] sizes =
        [
            .. parts.Select(
                (part, i) =>
                    names[i].IsWeighted()
                        ? roster.SubjectsPerLevel(new(_layout, [.. _by.Factors, .. part.Factors]))
                        : null
            ),
        ];
        string[] levels = _term.Labels();
        IEnumerable<(Difference Difference, Contrast Contrast)> Rows(int part, int slice)
        {
            int count = parts[part].LevelCount;
            int[]? weights = sizes[part]?[(slice * count)..((slice + 1) * count)];
            return names[part]
                .Rows(count, controls[part])
                .Select(difference => (difference, difference.ToContrast(weights)));
        }

        IEnumerable<FamilyRow> Plain(int slice) =>
            Rows(0, slice)
                .Select(row =>
                    NewRow(
                        row.Contrast,
                        _asRatios ? RowLabels.RatioOf(row.Difference, levels) : RowLabels.Of(row.Difference, levels),
                        levels
                    )
                );

        IEnumerable<FamilyRow> Crossed(int slice) =>
            Enumerable
                .Range(0, parts.Length)
                .Aggregate((IEnumerable<FamilyRow>)[new("", Contrast.Unit(0))], (outer, part) =>
                    outer.SelectMany(
                        _ => Rows(part, slice),
                        (left, right) =>
                            new FamilyRow(
                                $"{left.Label}{(part > 0 ? " : " : "")}({RowLabels.Of(right.Difference, parts[part].Factors[0].Levels)})",
                                left.Contrast.Crossed(right.Contrast, parts[part].LevelCount)
                            )
                    )
                )
                .Select(row => NewRow(row.Contrast, _asRatios ? null : row.Label, levels));

        string purpose = string.Join(" by ", names.Distinct().Select(NamedFamilies.Purpose));
        Family family =
            parts.Length == 1
                ? Repeat(Plain, Name(names[0]), purpose)
                : Repeat(Crossed, string.Join(":", names.Select(Name)), $"interaction contrasts formed from {purpose}");
        return family with
        {
            DependsOnSizes = Array.Exists(names, NamedFamilies.IsWeighted),
            IsInteraction = parts.Length > 1,
        };
    }

    private FamilyName[] FindNames(int count)
    {
        FamilyName fallback = _asRatios ? FamilyName.Dunnett : FamilyName.Tukey;
        FamilyName[] names =
        [
            .. _options.Contrast.Select(name =>
                name.Equals("centering", StringComparison.OrdinalIgnoreCase)
                    ? FamilyName.Centring
                    : Choice("contrast", name, fallback)
            ),
        ];
        return names.Length <= 1 ? Buffers.Filled(count, names.FirstOrDefault(fallback))
            : names.Length == count ? names
            : throw new InputException(
                $"contrast has {Count(names.Length, "name")}. Give one, or with interaction one for each factor of the term."
            );
    }

    private int[] FindControls(Term[] parts, FamilyName[] names)
    {
        IReadOnlyList<string> given = _options.Control;
        if (given.Count > 0 && !Array.Exists(names, NamedFamilies.HasControl))
        {
            throw new InputException(
                $"The contrast {Quote(Name(names[0]))} has no control. Leave control out, or choose \"dunnett\", \"williams\" or \"umbrellawilliams\"."
            );
        }

        if (parts.Length == 1)
        {
            return [LevelLookup.Control(_term, given)];
        }

        Factor[] controlled = [.. _term.Factors.Where((_, i) => names[i].HasControl() || given.Count == parts.Length)];
        int[] controls = LevelLookup.Controls(controlled, given);
        return Array.ConvertAll(_term.Factors, factor =>
            Array.IndexOf(controlled, factor) is >= 0 and var i ? controls[i] : 0
        );
    }

    private void RequireSize(double rowsPerSlice, double levelsPerRow)
    {
        int rows = Limits.Contrasts.Require(
            rowsPerSlice * _by.LevelCount,
            "Compare with a control, or fewer levels at a time."
        );
        Limits.RequireMemory(
            rows * levelsPerRow * (24 + (32.0 * _margins.CellsPerLevel)),
            $"The matrix of {Count(rows, "contrast")}"
        );
    }

    /// <param name="label">Null has a ratio's label written from its weights.</param>
    private FamilyRow NewRow(Contrast contrast, string? label, string[] levels)
    {
        _work.Check();
        return _asRatios
            ? new(
                label ?? RowLabels.RatioOf(contrast.PositivePart, contrast.NegativePart, levels),
                contrast.PositivePart,
                contrast.NegativePart
            )
            : new(label!, contrast);
    }

    private Family Repeat(Func<int, IEnumerable<FamilyRow>> rowsOfSlice, string name, string purpose)
    {
        FamilyRow InSlice(int slice, FamilyRow row) =>
            slice == 0
                ? row
                : new(
                    row.Label,
                    row.Contrast.Shifted(slice * _term.LevelCount),
                    row.Denominator?.Shifted(slice * _term.LevelCount)
                );
        return new(
            _term,
            _by,
            _margins,
            [.. Enumerable.Range(0, _by.LevelCount).SelectMany(rowsOfSlice, InSlice)],
            name,
            purpose
        );
    }
}
