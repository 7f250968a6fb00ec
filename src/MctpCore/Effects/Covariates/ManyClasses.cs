using MctpCore.Design;

namespace MctpCore.Effects.Covariates;

/// <summary>
/// The covariate with the most classes. No two of its indicators share a subject, so a regression on them is a matter
/// of means, where making them orthonormal would take time as the square of their number.
/// </summary>
internal sealed class ManyClasses
{
    private const int Fewest = 10;

    private ManyClasses(Covariate covariate, int[][] members) => (Covariate, Members) = (covariate, members);

    public Covariate Covariate { get; }

    /// <summary>The subjects of each class, in ascending order. Those who lack the covariate are a class.</summary>
    public int[][] Members { get; }

    /// <returns>Null if no covariate has many classes, or under strata, whose centring makes the indicators overlap.</returns>
    public static ManyClasses? Of(Roster roster) =>
        roster.Strata is null
        && roster.Covariates.Where(covariate => !covariate.IsOrdered).Select(Of).MaxBy(each => each.Members.Length)
            is { Members.Length: >= Fewest } most
            ? most
            : null;

    private static ManyClasses Of(Covariate covariate) =>
        new(
            covariate,
            [
                .. Buffers
                    .Indices(covariate.Values.Length)
                    .GroupBy(subject => covariate.Values[subject], (_, members) => members.ToArray()),
            ]
        );

    /// <summary>Each class, split into its subjects of each group that it occurs in.</summary>
    public (int Group, int[] Subjects)[][] ByGroup(Roster roster)
    {
        int[] groupOf = new int[roster.SubjectCount];
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            groupOf.AsSpan(roster.SubjectsOf(group)).Fill(group);
        }

        return Array.ConvertAll(Members, members =>
            members.GroupBy(subject => groupOf[subject], (group, subjects) => (group, subjects.ToArray())).ToArray()
        );
    }
}
