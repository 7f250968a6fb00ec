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

    public bool LosesValues(Family family) =>
        !family.Frame.Layout.IsComplete && new Shuffle(family, roster: null).LosesValues;

    public Feature Feature => Feature.Permutation;

    public FamilyReference For(EstimatedFamily family, Settings settings, Work work) =>
        Reference(Permuted(family.Sample, family.Rows, settings, work), settings, joint: null, work).Reference;

    public IPooledReference For(EstimatedTerm term, Settings settings, Work work)
    {
        Family rows = term.Hypothesis.ProjectionRows(term.Sample.Layout, work);
        settings = settings with { Alternative = Alternative.TwoSided };
        var effects = new EffectRows(rows, Array.ConvertAll(rows.Rows, row => row.Contrast));
        return new PooledPermutation(
            Permuted(term.Sample, effects, settings, work) with
            {
                IsPooled = true,
            },
            settings,
            work
        );
    }

    public IJointReference Jointly(Sample design, Family family, Settings settings, Work work) =>
        new SharedArrangements(
            design.Roster,
            Arrangements.Of(design.Roster, family, settings, work),
            settings.IsTwoSided
        );

    public MethodWords Words(string resamples, string df) =>
        new("a", $"permutation test ({resamples})", "the largest studentized statistic of the family,");

    public string WhyNothingRejects(Sample sample, Family family, Settings settings, Resampling? resampling)
    {
        if (!resampling!.IsExact && resampling.MostReaching(settings.Alpha) < 0)
        {
            return $"{Count(resampling.Count, "resample")} {(resampling.Count == 1 ? "is" : "are")} too few. Raise resamples.";
        }

        if (sample.Roster.Strata is { ArePairs: false } && resampling.IsExact)
        {
            return $"these strata give only {Count(resampling.Count, resampling.Noun)}. It would take more strata, or larger ones.";
        }

        int needed = new Shuffle(family, sample.Roster).SubjectsNeeded(settings.Alpha, settings.IsTwoSided);
        string where = sample.Layout.GroupCount > 1 ? " in each group" : "";
        return resampling.IsExact && sample.CellSubjects.Min() < needed
            ? $"{Count(sample.Roster.SubjectCount, "subject")} give only {Count(resampling.Count, resampling.Noun)}. "
                + $"It would take at least {Count(needed, "subject")}{where}."
            : "with so many tied or missing values, too many permutations give the largest statistic. It would take more subjects.";
    }

    internal static PermutedFamily Permuted(Sample sample, RowSet rows, Settings settings, Work work) =>
        PermutedFamily.Of(
            sample,
            rows,
            Arrangements.Of(sample.Roster, rows.Family, settings, work),
            settings.Alternative,
            work
        );

    internal static (FamilyReference Reference, PermutationTest Test) Reference(
        PermutedFamily family,
        Settings settings,
        RunningMaxima? joint,
        Work work
    )
    {
        PlainArrangement observed = family.NewPlain(work).LoadObserved();
        GuardedRow[] rows = Array.ConvertAll(family.RowOrder, row =>
        {
            work.Check();
            return observed.Row(row);
        });
        var test = new PermutationTest(family, settings, joint);
        var scale = new GuardedScale(family, rows, Array.ConvertAll(family.RowOrder, observed.Growth));
        return (new(family.RowOrder, scale, test, family.Arrangements.Resampling), test);
    }

    private sealed class PooledPermutation(PermutedFamily family, Settings settings, Work work) : IPooledReference
    {
        private readonly PermutationTest _test = new(family, settings);
        private readonly double? _observed = family.NewPlain(work).LoadObserved() is { IsUsable: true } observed
            ? observed.Statistic(0)
            : null;

        public bool Applies => _observed is not null;

        public Resampling Resampling { get; private set; } = family.Arrangements.Resampling;

        public double PValue(Work work)
        {
            (double pValue, Resampling) = _test.PValue(_observed!.Value, work);
            return pValue;
        }

        public bool Rejects(Work work) => _test.Rejects([_observed!.Value], work)[0];
    }
}
