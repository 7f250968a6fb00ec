using MathNet.Numerics.Distributions;
using MctpCore.Design;
using static MctpCore.Runtime.Wording;

namespace MctpCore.Simulation;

internal enum TimeCovariance
{
    Cs,
    Ar,
    Toeplitz,
}

/// <summary>The paper's model, shift + scale V^(1/2) Z + subject_scale B, with other shapes and missing values added.</summary>
internal sealed class ModelPopulation : IPopulation
{
    private const int MostCategories = 1_000;
    private const double LargestFigure = 1e6;

    private readonly SimulationOptions _model;
    private readonly TimeCovariance _covariance;
    private readonly double[] _scales;
    private readonly CellDistribution[] _cells;

    public ModelPopulation(SimulationOptions model, Work work)
    {
        _model = Checked(model);
        _covariance = Choice("covariance", model.Covariance, TimeCovariance.Cs);
        Shape shape = Choice("distribution", model.Distribution, Shape.Normal);
        Factor Numbered(string name, bool isWithin, long count) =>
            new(name, isWithin, [.. Enumerable.Range(1, (int)count).Select(level => Number(level))]);
        Layout = new([
            .. new[] { Numbered("group", false, model.Sizes.Count), Numbered("time", true, model.Times) }.Where(
                factor => factor.Levels.Length > 1
            ),
        ]);

        double[] shifts = PerCell(model.Shift, "shift", 0, perGroup: false);
        _scales = PerCell(model.Scale, "scale", 1, perGroup: true);
        double[] deviations = Array.ConvertAll(_scales, scale =>
            double.Hypot(
                scale * Math.Sqrt(_covariance == TimeCovariance.Toeplitz ? model.Times : 1),
                model.SubjectScale
            )
        );
        double[] cuts =
            shape != Shape.Ordinal
                ? []
                :
                [
                    .. Enumerable
                        .Range(1, (int)model.Categories - 1)
                        .Select(cut => Normal.InvCDF(0, deviations[0], (double)cut / model.Categories)),
                ];
        _cells = [.. shifts.Zip(deviations, (shift, deviation) => new CellDistribution(shape, shift, deviation, cuts))];
        Effects = TrueEffects(work);
        Description =
            $"{Name(shape)} data{(shape == Shape.Ordinal ? $" in {model.Categories} categories" : "")}"
            + (
                model.Times == 1
                    ? ""
                    : $" at {model.Times} times, covariance {Name(_covariance)}{(_covariance == TimeCovariance.Ar ? $"({Number(model.Correlation)})" : "")}"
            )
            + (model.Missing > 0 ? $", {Percent(model.Missing)} missing" : "");
    }

    public Layout Layout { get; }

    public double[] Effects { get; }

    public string Description { get; }

    public Sample Draw(Roster planned, ulong seed, Work work)
    {
        int times = Layout.ConditionCount;
        double[] values = Buffers.Uninitialized<double>(planned.Cell.Length);
        for (int group = 0; group < Layout.GroupCount; group++)
        {
            var random = new SplitMix(SplitMix.Derive(seed, group));
            for (int subject = planned.GroupStart[group]; subject < planned.GroupStart[group + 1]; subject++)
            {
                Span<double> own = values.AsSpan(subject * times, times);
                DrawCorrelated(own, ref random);
                double level = _model.SubjectScale * random.NextNormal();
                for (int time = 0, cell = group * times; time < times; time++, cell++)
                {
                    work.CheckSometimes((subject * times) + time);
                    bool missing = _model.Missing > 0 && random.NextUniform() < _model.Missing;
                    own[time] = missing
                        ? double.NaN
                        : _cells[cell].ValueAt(((_scales[cell] * own[time]) + level) / _cells[cell].Scale);
                }
            }
        }

        return Sample.Of(planned, values, work);
    }

    private static SimulationOptions Checked(SimulationOptions model)
    {
        static void Require(bool holds, string rule, double value)
        {
            if (!holds)
            {
                throw new InputException($"{rule}, but it is {Number(value)}.");
            }
        }

        Require(model.Sizes.Count >= 1, "The number of group sizes must be at least 1", model.Sizes.Count);
        Require(model.Times >= 1, "times must be at least 1", model.Times);
        Require(
            Limits.Cells.Require((double)model.Sizes.Count * model.Times) >= 2,
            "To compare anything, groups x times must be at least 2",
            1
        );
        Require(
            model.SubjectScale is >= 0 and <= LargestFigure,
            "subject_scale must lie between 0 and 1e6",
            model.SubjectScale
        );
        Require(model.Correlation is > -1 and < 1, "correlation must lie between -1 and 1", model.Correlation);
        Require(
            model.Categories is >= 2 and <= MostCategories,
            $"categories must lie between 2 and {Count(MostCategories)}",
            model.Categories
        );
        Require(model.Missing is >= 0 and < 1, "missing must be a chance from 0 to below 1", model.Missing);
        model
            .Shift.ToList()
            .ForEach(shift =>
                Require(Math.Abs(shift) <= LargestFigure, "Each shift must lie between -1e6 and 1e6", shift)
            );
        model
            .Scale.ToList()
            .ForEach(scale =>
                Require(
                    scale is >= 1 / LargestFigure and <= LargestFigure,
                    "Each scale must lie between 1e-6 and 1e6",
                    scale
                )
            );
        return model;
    }

    private double[] PerCell(IReadOnlyList<double> given, string option, double fallback, bool perGroup) =>
        given.Count <= 1 ? Buffers.Filled(Layout.CellCount, given.Count == 1 ? given[0] : fallback)
        : given.Count == Layout.CellCount ? [.. given]
        : perGroup && given.Count == Layout.GroupCount
            ? [.. given.SelectMany(value => Enumerable.Repeat(value, Layout.ConditionCount))]
        : throw new InputException(
            $"{option} has {Count(given.Count, "value")}. Give one for all, {(perGroup ? $"one for each of the {Layout.GroupCount} groups, " : "")}"
                + $"or one for each of the {Layout.CellCount} cells, with time varying fastest."
        );

    private double[] TrueEffects(Work work)
    {
        KeyValuePair<CellDistribution, int>[] distinct = [.. _cells.CountBy(cell => cell)];
        Dictionary<CellDistribution, double> effects = distinct.ToDictionary(
            each => each.Key,
            each =>
                distinct.Sum(other =>
                {
                    work.Check();
                    return other.Value * each.Key.ChanceToExceed(other.Key) / _cells.Length;
                })
        );
        return Array.ConvertAll(_cells, cell => effects[cell]);
    }

    /// <summary>Normal values with the covariance V, each by a recursion that needs no root of the matrix.</summary>
    private void DrawCorrelated(Span<double> values, ref SplitMix random)
    {
        foreach (ref double value in values)
        {
            value = random.NextNormal();
        }

        for (int time = 1; _covariance == TimeCovariance.Ar && time < values.Length; time++)
        {
            values[time] =
                (_model.Correlation * values[time - 1])
                + (Math.Sqrt(1 - (_model.Correlation * _model.Correlation)) * values[time]);
        }

        if (_covariance == TimeCovariance.Toeplitz)
        {
            // Moving sums of d terms share d - |l - m| of them, which is the covariance.
            double sum = 0;
            foreach (double value in values)
            {
                sum += value;
            }

            foreach (ref double value in values)
            {
                (value, sum) = (sum, sum - value + random.NextNormal());
            }
        }
    }
}
