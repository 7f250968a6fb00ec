using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Reference.Counting;
using static MctpCore.Text.Wording;

namespace MctpCore.Reference.Permutation;

/// <summary>The studentized permutation test, which ranks afresh under every arrangement of the term's labels.</summary>
internal sealed class PermutationMethod : IResampler
{
    public string Name => "permutation";

    public string Shared => "arrangements";

    public Weaknesses Weaknesses => Weaknesses.UnequalSpreads;

    public bool RanksAfresh => true;

    public IResampler Resampler => this;

    public bool LosesValues(Family family) => !family.Frame.Layout.IsComplete && new Shuffle(family).LosesValues;

    public Feature Feature => Feature.Permutation;

    public FamilyReference For(EstimatedFamily family, Settings settings, Work work) =>
        Reference(Permuted(family, settings, arrangements: null, work), settings, joint: null, work).Reference;

    public IPooledReference For(EstimatedTerm term, Settings settings, Work work)
    {
        Family rows = term.Hypothesis.ProjectionRows(term.Sample.Layout, work);
        Sample sample = term.Sample;
        RankedRows ranked = new EffectRows(rows, Array.ConvertAll(rows.Rows, row => row.Contrast)).Rankings(work);
        var shuffled = new ShuffledSample(sample.Roster, sample.Values, Arrange(sample.Roster, rows, settings), work);
        var family = new PermutedFamily(
            shuffled,
            new(ranked, sample.Layout.CellCount, work),
            Alternative.TwoSided,
            IsPooled: true
        );
        return new PooledPermutation(family, settings with { Alternative = Alternative.TwoSided });
    }

    public IJointReference Jointly(Sample design, Family family, Settings settings, Work work) =>
        new SharedArrangements(design.Roster, Arrange(design.Roster, family, settings), settings.IsTwoSided);

    public MethodWords Words(string resamples, string df) =>
        new("a", $"permutation test ({resamples})", "the largest studentized statistic of the family,");

    public string WhyNothingRejects(Sample sample, Family family, Settings settings, Resampling? resampling)
    {
        if (!resampling!.IsExact && resampling.MostReaching(settings.Alpha) < 0)
        {
            return $"{Count(resampling.Count, "resample")} {(resampling.Count == 1 ? "is" : "are")} too few. Raise resamples.";
        }

        var shuffle = new Shuffle(family);
        int needed = shuffle.SubjectsNeeded(settings.Alpha, settings.IsTwoSided);
        string where = sample.Layout.GroupCount > 1 ? " in each group" : "";
        return resampling.IsExact && sample.CellSubjects.Min() < needed
            ? $"{Count(sample.Roster.SubjectCount, "subject")} give only {Count(resampling.Count, resampling.Noun)}. "
                + $"It would take at least {Count(needed, "subject")}{where}."
            : "with so many tied or missing values, too many permutations give the largest statistic. It would take more subjects.";
    }

    internal static Arrangements Arrange(Roster roster, Family family, Settings settings) =>
        new(roster, new Shuffle(family), settings.Resamples, settings.Seed);

    /// <param name="arrangements">Those of the sample's roster, if they are at hand.</param>
    internal static PermutedFamily Permuted(
        EstimatedFamily family,
        Settings settings,
        Arrangements? arrangements,
        Work work
    )
    {
        Sample sample = family.Sample;
        return new(
            new ShuffledSample(
                sample.Roster,
                sample.Values,
                arrangements ?? Arrange(sample.Roster, family.Family, settings),
                work
            ),
            new SweptColumns(
                family.Rows.Rankings(work),
                sample.Layout.CellCount,
                work
            ),
            settings.Alternative,
            IsPooled: false
        );
    }

    internal static (FamilyReference Reference, PermutationTest Test) Reference(
        PermutedFamily family,
        Settings settings,
        RunningMaxima? joint,
        Work work
    )
    {
        PlainArrangement observed = new PlainArrangement(family, work).LoadObserved();
        GuardedRow[] rows = Array.ConvertAll(family.RowOrder, row =>
        {
            work.Check();
            return observed.Row(row);
        });
        var test = new PermutationTest(family, settings, joint);
        var scale = new GuardedScale(family, rows, observed.Weights.CellSubjects);
        return (new(family.RowOrder, scale, test, family.Arrangements.Resampling), test);
    }

    private sealed class PooledPermutation(PermutedFamily family, Settings settings) : IPooledReference
    {
        private readonly PermutationTest _test = new(family, settings);

        public bool Applies => true;

        public Resampling Resampling { get; private set; } = family.Arrangements.Resampling;

        public double PValue(Work work)
        {
            (double pValue, Resampling) = _test.PValue(Observed(work), work);
            return pValue;
        }

        public bool Rejects(Work work) => _test.Rejects([Observed(work)], work)[0];

        private double Observed(Work work) => new PlainArrangement(family, work).LoadObserved().Statistic(0);
    }
}
