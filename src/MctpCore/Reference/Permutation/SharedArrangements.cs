using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// The arrangements of a design, applied to all its responses. A subject takes its missing values along, even where
/// a response has none of its values.
/// </summary>
internal sealed class SharedArrangements(Roster design, Arrangements arrangements, bool twoSided) : IJointReference
{
    public Resampling Resampling { get; } =
        arrangements.IsExact && twoSided && arrangements.HasMirrorImages
            ? arrangements.Resampling with
            {
                SmallestP = arrangements.Resampling.PValue(2),
            }
            : arrangements.Resampling;

    public double NanosecondsPerResponse => 200_000.0 + ((double)design.Cell.Length * Resampling.Count);

    public IJointMaximum NewMaximum(Work work) => new JointMaximum(design, arrangements, work);

    /// <summary>An arrangement that no response can use is not counted.</summary>
    public Resampling Counted(double[] maxima) => Resampling with { Count = maxima.Count(double.IsFinite) };

    private sealed class JointMaximum(Roster design, Arrangements arrangements, Work work) : IJointMaximum
    {
        private readonly RunningMaxima _maxima = new(arrangements.Resampling.Count, work);

        public double[] Maxima => _maxima.Values;

        /// <summary>
        /// A response's own results are those of a single comparison. Where that would arrange it differently,
        /// a second pass feeds the maximum with the shared arrangements.
        /// </summary>
        public FamilyReference For(EstimatedFamily family, int[]? positions, Settings settings, Work work)
        {
            bool hasSameSubjects = family.Sample.Roster.SubjectCount == design.SubjectCount;
            PermutedFamily own = PermutedFamily.Of(
                family.Sample,
                family.Rows,
                hasSameSubjects ? arrangements : Arrangements.Of(family.Sample.Roster, family.Family, settings, work),
                settings.Alternative,
                work
            );
            bool isShared = hasSameSubjects && positions is null;
            (FamilyReference reference, PermutationTest test) = PermutationMethod.Reference(
                own,
                settings,
                isShared ? _maxima : null,
                work
            );
            if (!isShared)
            {
                PermutedFamily shared = own with
                {
                    Shuffled = ShuffledSample.Within(design, arrangements, family.Sample, positions, work),
                };
                _maxima.Feed(ArrangementSource.Of(shared, work), test.StretchOf(work), work);
            }

            return reference;
        }
    }
}
