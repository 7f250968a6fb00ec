using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Reference.Counting;
using static MctpCore.Text.Wording;

namespace MctpCore.Reference.Wild;

/// <summary>The paper's wild bootstrap, as a method.</summary>
internal sealed class WildMethod : IResampler
{
    public string Name => "wild";

    public string Shared => "signs";

    public Weaknesses Weaknesses => Weaknesses.OfStandardErrors;

    public IResampler Resampler => this;

    public Feature Feature => Feature.Wild;

    public double LeastBytes(Units units, int columns) =>
        columns * ((8.0 * units.Count) + SumTables.BytesPerColumn(units.Count));

    public FamilyReference For(EstimatedFamily family, Settings settings, Work work) =>
        For(family, settings, SignPatterns.For(family.Units.Count, settings), joint: null, work);

    public IPooledReference For(EstimatedTerm term, Settings settings, Work work) =>
        new PooledBootstrap(term, settings with { Alternative = Alternative.TwoSided });

    public IJointReference Jointly(Sample design, Family family, Settings settings, Work work) =>
        new SharedSigns(design.Roster, SignPatterns.For(design.Roster.SubjectCount, settings));

    public MethodWords Words(string resamples, string df) => new("a", $"wild bootstrap ({resamples})", Paper.Procedure);

    public string WhyNothingRejects(Sample sample, Family family, Settings settings, Resampling? resampling) =>
        resampling!.MostReaching(settings.Alpha) >= 0
            ? "with so few subjects or distinct values, too many resamples have no variance."
        : resampling.IsExact
            ? $"{(sample.Roster.Strata is null ? Count(sample.Roster.SubjectCount, "subject") : "so few strata")} give only {Count(resampling.Count, "sign pattern")}."
        : $"{Count(resampling.Count, "resample")} {(resampling.Count == 1 ? "is" : "are")} too few. Raise resamples.";

    internal static FamilyReference For(
        EstimatedFamily family,
        Settings settings,
        SignPatterns patterns,
        RunningMaxima? joint,
        Work work
    ) =>
        FamilyReference.Studentized(
            family,
            settings,
            patterns.Resampling,
            studentized => new WildBootstrap(studentized, settings, patterns, joint),
            work
        );

    private sealed class PooledBootstrap(EstimatedTerm term, Settings settings) : IPooledReference
    {
        // Rotating the contrasts onto the units costs about as much as this many resamples for each unit.
        private const int ResamplesPerRotation = 100;

        private readonly SignPatterns _patterns = SignPatterns.For(term.Contrasts!.Units.Count, settings);

        public bool Applies => term.HasVariance;

        public Resampling Resampling => _patterns.Resampling;

        public double PValue(Work work) => Bootstrap(work).PValue(Math.Sqrt(term.Statistic), work);

        public bool Rejects(Work work) => Bootstrap(work).Rejects([Math.Sqrt(term.Statistic)], work)[0];

        private WildBootstrap Bootstrap(Work work)
        {
            int units = term.Contrasts!.Units.Count;
            bool rotate = term.Estimates.Length >= 2 * units && _patterns.Count >= ResamplesPerRotation * units;
            return new(
                rotate ? StudentizedFamily.PooledOnUnits(term, work) : StudentizedFamily.Pooled(term, work),
                settings,
                _patterns
            );
        }
    }

    private sealed class SharedSigns(Roster design, SignPatterns patterns) : IJointReference
    {
        public Resampling Resampling => patterns.Resampling;

        public double NanosecondsPerResponse => 20_000.0 + patterns.Count;

        public IJointMaximum NewMaximum(Work work) => new JointMaximum(design, patterns, work);
    }
}
