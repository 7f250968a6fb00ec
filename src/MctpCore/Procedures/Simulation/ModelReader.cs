using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Simulation;

/// <summary>Checks a model as the user gave it, and works out each cell's distribution.</summary>
internal static class ModelReader
{
    private const int MostCategories = 1_000;
    private const double LargestFigure = 1e6;

    // Shares that were rounded to two decimals may miss 1 by this much.
    private const double ShareSlack = 0.021;

    public static Model Read(SimulationOptions given, Work work)
    {
        Layout layout = LayoutOf(given);
        CheckFigures(given);
        var course = new TimeCourse(
            Choice("covariance", given.Covariance, TimeCovariance.Cs),
            (int)given.Times,
            given.Correlation
        );
        Shape shape = ShapeOf(given);
        double[] shifts = PerCell(given.Shift, "shift", 0, layout, perGroup: false),
            scales = PerCell(given.Scale, "scale", 1, layout, perGroup: true),
            deviations = Array.ConvertAll(scales, scale =>
                double.Hypot(scale * Math.Sqrt(course.CovarianceAt(0)), given.SubjectScale)
            );
        ModelStrata? strata = StrataOf(given);
        var first = new CellDistribution(shape, shifts[0], deviations[0], []);
        first = first with { Levels = strata?.Levels ?? first.Levels };
        first = first with { Cuts = shape == Shape.Ordinal ? Cuts(given, first) : [] };
        CellDistribution[] cells =
        [
            .. shifts.Zip(deviations, (shift, deviation) => first with { Shift = shift, Scale = deviation }),
        ];
        return new(
            layout,
            course,
            scales,
            given.SubjectScale,
            given.Superiority.Count == 0 ? cells : Shifted(cells, Chances(given, layout), layout, work),
            given.Missing
        )
        {
            Strata = strata,
        };
    }

    private static ModelStrata? StrataOf(SimulationOptions given)
    {
        Require(
            given.Sites is >= 0 and <= ModelStrata.MostSites,
            $"sites must lie between 1 and {Count(ModelStrata.MostSites)}, or be 0 for none",
            given.Sites
        );
        Require(
            given.BlockSize >= 0 && given.BlockSize <= LargestFigure,
            "block_size must lie between 1 and 1e6, or be 0 for no blocks",
            given.BlockSize
        );
        Require(
            given.StratumScale is >= 0 and <= LargestFigure,
            "stratum_scale must lie between 0 and 1e6",
            given.StratumScale
        );
        return (given.Sites, given.BlockSize) switch
        {
            (0, 0) => null,
            (0, _) or (_, 0) => new((int)given.Sites, (int)given.BlockSize, given.StratumScale),
            _ => throw new InputException(
                "A model has sites or blocks, not both. Give sites if their number is fixed, and block_size if a larger study has more of them."
            ),
        };
    }

    private static void Require(bool holds, string rule, double value)
    {
        if (!holds)
        {
            throw new InputException($"{rule}, but it is {Number(value)}.");
        }
    }

    private static Layout LayoutOf(SimulationOptions given)
    {
        static Factor Numbered(string name, bool isWithin, long count) =>
            new(name, isWithin, [.. Enumerable.Range(1, (int)count).Select(level => Number(level))]);
        Require(given.Sizes.Count >= 1, "The number of group sizes must be at least 1", given.Sizes.Count);
        Require(given.Sizes.Min() >= 0, "A group's size cannot be negative", given.Sizes.Min());
        Require(given.Groups >= 0, "groups must be positive, or 0 for as many as there are sizes", given.Groups);
        Require(given.Times >= 1, "times must be at least 1", given.Times);
        long groups = given.Groups > 0 ? given.Groups : given.Sizes.Count;
        Require(
            Limits.Cells.Require((double)groups * given.Times) >= 2,
            "To compare anything, groups x times must be at least 2",
            1
        );
        Factor[] both = [Numbered("group", false, groups), Numbered("time", true, given.Times)];
        return new(Array.FindAll(both, factor => factor.Levels.Length > 1));
    }

    private static void CheckFigures(SimulationOptions given)
    {
        static void RequireEach(IReadOnlyList<double> values, Func<double, bool> holds, string rule)
        {
            foreach (double value in values)
            {
                Require(holds(value), rule, value);
            }
        }

        Require(
            given.SubjectScale is >= 0 and <= LargestFigure,
            "subject_scale must lie between 0 and 1e6",
            given.SubjectScale
        );
        Require(given.Correlation is > -1 and < 1, "correlation must lie between -1 and 1", given.Correlation);
        Require(
            given.Categories is >= 2 and <= MostCategories,
            $"categories must lie between 2 and {Count(MostCategories)}",
            given.Categories
        );
        Require(given.Missing is >= 0 and < 1, "missing must be a chance from 0 to below 1", given.Missing);
        RequireEach(given.Shift, shift => Math.Abs(shift) <= LargestFigure, "Each shift must lie between -1e6 and 1e6");
        RequireEach(
            given.Scale,
            scale => scale is >= 1 / LargestFigure and <= LargestFigure,
            "Each scale must lie between 1e-6 and 1e6"
        );
        RequireEach(
            given.Superiority,
            chance => chance is > 0 and < 1,
            "Each superiority must be a chance between 0 and 1, such as 0.7"
        );
        RequireEach(
            given.Shares,
            share => share is > 0 and < double.PositiveInfinity,
            "Each of the shares must be positive, however small"
        );
    }

    /// <summary>Shares cut the normal model into categories, so they need no word on the distribution.</summary>
    private static Shape ShapeOf(SimulationOptions given) =>
        Choice("distribution", given.Distribution, Shape.Normal) is var shape && given.Shares.Count == 0 ? shape
        : shape is Shape.Normal or Shape.Ordinal ? Shape.Ordinal
        : throw new InputException(
            $"shares are those of ordinal categories, but the distribution is {Quote(Name(shape))}. Leave one of them out."
        );

    /// <summary>Given shares are those of the first cell. Equal ones are those of a cell like it without a shift.</summary>
    private static double[] Cuts(SimulationOptions given, CellDistribution first)
    {
        IReadOnlyList<double> shares = given.Shares;
        if (shares.Count == 0)
        {
            return
            [
                .. Enumerable
                    .Range(1, (int)given.Categories - 1)
                    .Select(cut => (first with { Shift = 0 }).Quantile((double)cut / given.Categories)),
            ];
        }

        double total = shares.Sum(),
            below = 0;
        Require(
            shares.Count is >= 2 and <= MostCategories,
            $"The number of shares must lie between 2 and {Count(MostCategories)}",
            shares.Count
        );
        Require(
            given.Categories == shares.Count || given.Categories == new SimulationOptions().Categories,
            $"With {Count(shares.Count, "share")}, categories must be {shares.Count} or left out",
            given.Categories
        );
        Require(
            shares.Max() >= 1 ? double.IsFinite(total) : Math.Abs(total - 1) <= ShareSlack,
            "Unless they are counts or percentages, the sum of the shares must be 1",
            AsTyped(total)
        );
        return [.. shares.SkipLast(1).Select(share => first.Quantile((below += share) / total))];
    }

    private static double[] PerCell(
        IReadOnlyList<double> given,
        string option,
        double fallback,
        Layout layout,
        bool perGroup
    ) =>
        given.Count <= 1 ? Buffers.Filled(layout.CellCount, given.Count == 1 ? given[0] : fallback)
        : given.Count == layout.CellCount ? [.. given]
        : perGroup && given.Count == layout.GroupCount
            ? [.. given.SelectMany(value => Enumerable.Repeat(value, layout.ConditionCount))]
        : throw new InputException(
            $"{option} has {Count(given.Count, "value")}. Give one for all, "
                + (
                    perGroup && layout.GroupCount > 1 && layout.ConditionCount > 1
                        ? $"one for each of the {layout.GroupCount} groups, "
                        : ""
                )
                + $"or one for each of the {layout.CellCount} cells, with time varying fastest."
        );

    /// <summary>Each cell's superiority over its control. A lone figure is for all cells but the controls.</summary>
    private static double[] Chances(SimulationOptions given, Layout layout)
    {
        if (given.Shift.Any(shift => shift != 0))
        {
            throw new InputException("superiority takes the place of shift. Give just one of them.");
        }

        double[] chances = PerCell(given.Superiority, "superiority", 0.5, layout, perGroup: true);
        for (int cell = 0; cell < chances.Length && Model.ControlOf(cell, layout) == cell; cell++)
        {
            Require(
                given.Superiority.Count == 1 || chances[cell] == 0.5,
                $"superiority is against the first {(layout.GroupCount > 1 ? "group" : "time")}, whose own must be 0.5",
                chances[cell]
            );
            chances[cell] = 0.5;
        }

        return chances;
    }

    private static CellDistribution[] Shifted(CellDistribution[] cells, double[] chances, Layout layout, Work work)
    {
        Dictionary<(CellDistribution, CellDistribution, double), double> solved = [];
        CellDistribution Solve(CellDistribution cell, int index)
        {
            work.Check();
            (CellDistribution control, double chance) = (cells[Model.ControlOf(index, layout)], chances[index]);
            if (!solved.TryGetValue((cell, control, chance), out double shift))
            {
                shift = solved[(cell, control, chance)] = cell.ShiftFor(chance, control)
                    ?? throw Unattainable(chance, control);
            }

            return cell with
            {
                Shift = shift,
            };
        }

        return [.. cells.Select(Solve)];
    }

    private static InputException Unattainable(double chance, CellDistribution control) =>
        new(
            $"No shift gives a superiority of {Number(chance)}. "
                + (
                    control.Shape == Shape.Ordinal
                        ? "Ties with the control's lowest and highest category count half, so it must lie between "
                            + $"{Rounded(control.ShareOf(0) / 2)} and {Rounded(1 - (control.ShareOf(control.Cuts.Length) / 2))}."
                        : "Choose one further from 0 and 1."
                )
        );
}
