using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Procedures.Simulation;

/// <summary>Subjects that are drawn from a model.</summary>
internal sealed class ModelPopulation : IPopulation
{
    private static readonly SimulationOptions s_defaults = new();

    private readonly SimulationOptions _given;
    private double[]? _effects;

    public ModelPopulation(SimulationOptions given, Work work)
    {
        (_given, Model, Dropout) = (given, ModelReader.Read(given, work), new(given.Dropout));
        Baseline = double.IsNaN(given.BaselineCorrelation) ? null : new(Model, given.BaselineCorrelation, work);
    }

    public Model Model { get; }

    public ModelBaseline? Baseline { get; }

    /// <summary>Whether the user set this option, like the next, in a model that has no use for it.</summary>
    public bool IgnoresCorrelation =>
        Model.Course.Kind != TimeCovariance.Ar && _given.Correlation != s_defaults.Correlation;

    public bool IgnoresCategories => Model.Shape != Shape.Ordinal && _given.Categories != s_defaults.Categories;

    public Layout Layout => Model.Layout;

    public Dropout Dropout { get; }

    public IReadOnlyList<Covariate> Covariates => CovariatesWith([]);

    public double[] Effects(Work work) => _effects ??= TrueEffects(work);

    public double[] Superiorities(Family family, Work work)
    {
        var pairing = new CellPairing(family);
        Dictionary<(CellDistribution, CellDistribution), double> known = [];
        double Excess(CellPair pair)
        {
            work.Check();
            (CellDistribution first, CellDistribution second) = (Model.Cells[pair.First], Model.Cells[pair.Second]);
            return known.TryGetValue((first, second), out double excess)
                ? excess
                : known[(first, second)] = second.ChanceToExceed(first) - 0.5;
        }

        return Array.ConvertAll(family.Rows, row => pairing.Of(row.Contrast).Sum(pair => pair.Weight * Excess(pair)));
    }

    public ulong Checksum()
    {
        SimulationOptions given = _given;
        IReadOnlyList<double>[] figures =
        [
            [Layout.GroupCount, given.Times, (int)Model.Shape, (int)Model.Course.Kind, Model.Categories],
            [given.SubjectScale, given.Correlation, given.Missing, given.Dropout, Baseline?.Correlation ?? 2],
            given.Shift,
            given.Scale,
            given.Superiority,
            given.Shares,
        ];
        return figures.Aggregate(0UL, (sum, values) => Split.Checksum<double>(sum, [values.Count, .. values]));
    }

    public Sample Draw(Roster planned, ulong seed, Work work)
    {
        (int times, CellDistribution[] cells, double[] scales) = (Layout.ConditionCount, Model.Cells, Model.Scales);
        double[] values = Buffers.Uninitialized<double>(planned.Cell.Length),
            deviates = new double[times],
            baselines = new double[Baseline is null ? 0 : planned.SubjectCount];
        for (int group = 0; group < Layout.GroupCount; group++)
        {
            SplitMix random = new(SplitMix.Derive(seed, group)),
                forBaseline = new(SplitMix.Derive(SplitMix.Derive(seed, (long)SideStream.Baseline), group));
            for (int subject = planned.GroupStart[group]; subject < planned.GroupStart[group + 1]; subject++)
            {
                Model.Course.Draw(deviates, ref random);
                double level = Model.SubjectScale * random.NextNormal();
                for (int time = 0, cell = group * times; time < times; time++, cell++)
                {
                    work.CheckSometimes((subject * times) + time);
                    deviates[time] = ((scales[cell] * deviates[time]) + level) / cells[cell].Scale;
                    bool missing = Model.Missing > 0 && random.NextUniform() < Model.Missing;
                    values[(subject * times) + time] = missing ? double.NaN : cells[cell].ValueAt(deviates[time]);
                }

                if (Baseline is not null)
                {
                    baselines[subject] = Baseline.Draw(group, deviates, ref forBaseline);
                }
            }
        }

        Dropout.Apply(planned, values, seed, work);
        return Sample.Of(planned with { Covariates = CovariatesWith(baselines) }, values, work);
    }

    private Covariate[] CovariatesWith(double[] baselines) =>
        Baseline is null ? [] : [new(ModelBaseline.Name, IsOrdered: true, baselines)];

    private double[] TrueEffects(Work work)
    {
        CellDistribution[] cells = Model.Cells;
        KeyValuePair<CellDistribution, int>[] distinct = [.. cells.CountBy(cell => cell)];
        Dictionary<CellDistribution, double> effects = distinct.ToDictionary(
            each => each.Key,
            each =>
                distinct.Sum(other =>
                {
                    work.Check();
                    return other.Value * each.Key.ChanceToExceed(other.Key) / cells.Length;
                })
        );
        return Array.ConvertAll(cells, cell => effects[cell]);
    }
}
