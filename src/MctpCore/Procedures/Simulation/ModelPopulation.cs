using MctpCore.Attrition.Weighting;
using MctpCore.Design;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Procedures.Simulation;

/// <summary>Subjects that are drawn from a model.</summary>
internal sealed class ModelPopulation : IPopulation
{
    private static readonly SimulationOptions s_defaults = new();

    private readonly SimulationOptions _given;
    private readonly SelectiveDropout[]? _selective;
    private readonly AtRandom? _atRandom;

    public ModelPopulation(SimulationOptions given, Work work)
    {
        (_given, Model, Dropout) = (given, ModelReader.Read(given, work), new(given.Dropout));
        Baseline = double.IsNaN(given.BaselineCorrelation) ? null : new(Model, given.BaselineCorrelation, work);
        _atRandom = Dropout.IsWeighted(given) ? new(Array.Find(Layout.Factors, factor => factor.IsWithin)?.Name) : null;
        DropoutSlopes = SelectiveDropout.Slopes(given.DropoutSlope, Model, Baseline is not null);
        _selective =
            HasSlopes && Dropout.Share > 0
                ? SelectiveDropout.For(Model, Baseline, Dropout.Share, DropoutSlopes, work)
                : null;
    }

    public Model Model { get; }

    public ModelBaseline? Baseline { get; }

    /// <summary>One for each group.</summary>
    public double[] DropoutSlopes { get; }

    public bool HasSelectiveDropout => _selective is not null;

    /// <summary>Whether the user set this option, like the next, in a model that has no use for it.</summary>
    public bool IgnoresCorrelation =>
        Model.Course.Kind != TimeCovariance.Ar && _given.Correlation != s_defaults.Correlation;

    public bool IgnoresCategories => Model.Shape != Shape.Ordinal && _given.Categories != s_defaults.Categories;

    public bool IgnoresStratumScale => Model.Strata is null && _given.StratumScale != s_defaults.StratumScale;

    public bool IgnoresSlopes => HasSlopes && !HasSelectiveDropout;

    public Layout Layout => Model.Layout;

    public Dropout Dropout { get; }

    public Feature Features =>
        (Baseline is null ? Feature.None : Feature.Covariates)
        | (Model.Strata is null ? Feature.None : Feature.Strata)
        | (_atRandom is null ? Feature.None : Feature.AtRandom);

    private bool HasSlopes => Array.Exists(DropoutSlopes, slope => slope != 0);

    public Roster RosterFor(long[] sizes) =>
        Roster.Complete(Layout, Array.ConvertAll(sizes, size => (int)size)) with
        {
            Covariates = CovariatesWith([]),
            Strata = Model.Strata?.For(sizes),
            AtRandom = _atRandom,
        };

    public ITrueValues TruthsFor(Roster planned) => new ModelTruths(Model, planned);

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
            [given.Sites, given.BlockSize, given.StratumScale, (int)Features],
            DropoutSlopes,
        ];
        return figures.Aggregate(0UL, (sum, values) => Split.Checksum<double>(sum, [values.Count, .. values]));
    }

    public Sample Draw(Roster planned, ulong seed, Work work)
    {
        (int times, ModelStrata? strata) = (Layout.ConditionCount, Model.Strata);
        double[] values = Buffers.Uninitialized<double>(planned.Cell.Length),
            baselines = new double[Baseline is null ? 0 : planned.SubjectCount];
        double[]? levels = strata?.Draw(planned.Strata!.Count, seed);
        for (int group = 0; group < Layout.GroupCount; group++)
        {
            var subjects = new ModelSubjects(Model, Baseline, group, seed);
            SplitMix forDropout = Dropout.StreamOf(group, seed);
            for (int drawn = 0, size = planned.GroupSize(group); drawn < size; drawn++)
            {
                int subject = planned.GroupStart[group] + (strata?.PlaceOf(drawn, size) ?? drawn);
                double level = levels?[planned.Strata!.OfSubject[subject]] ?? 0;
                Span<double> own = values.AsSpan(subject * times, times);
                subjects.Draw(level, own, work);
                _selective?[group].Apply(subjects, own, ref forDropout);
                if (Baseline is not null)
                {
                    baselines[subject] = subjects.Baseline;
                }
            }
        }

        if (_selective is null)
        {
            Dropout.Apply(planned, values, seed, work);
        }

        return Sample.Of(planned with { Covariates = CovariatesWith(baselines) }, values, work);
    }

    private Covariate[] CovariatesWith(double[] baselines) =>
        Baseline is null ? [] : [new(ModelBaseline.Name, IsOrdered: true, baselines) { BaselineOf = "" }];
}
