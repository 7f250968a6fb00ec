using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects.Covariates;

/// <summary>The groups' mean scores, with influences on the units of the estimator that is to be adjusted.</summary>
internal interface IGroupMeans
{
    Units Units { get; }

    /// <param name="groups">Weights that sum to 0.</param>
    /// <param name="score">One for each subject.</param>
    (double Value, double[] Influence) Of(Contrast groups, double[] score, Work work);
}

internal sealed class GroupMeans(Roster roster) : IGroupMeans
{
    public Units Units { get; } = roster.Subjects;

    public static double Of(Roster roster, double[] score, int group) =>
        Spans.Sum(score.AsSpan(roster.SubjectsOf(group))) / roster.GroupSize(group);

    public (double Value, double[] Influence) Of(Contrast groups, double[] score, Work work)
    {
        work.Check();
        double[] influence = new double[score.Length];
        double value = 0;
        foreach ((int group, double weight) in groups.Entries)
        {
            double mean = Of(roster, score, group);
            value += weight * mean;
            for (int subject = roster.GroupStart[group]; subject < roster.GroupStart[group + 1]; subject++)
            {
                influence[subject] = weight * (score[subject] - mean) / roster.GroupSize(group);
            }
        }

        return (value, influence);
    }
}
