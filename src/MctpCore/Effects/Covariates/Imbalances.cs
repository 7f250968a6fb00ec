using MctpCore.Design;

namespace MctpCore.Effects.Covariates;

/// <summary>The groups' differences in their mean scores, as Helmert's orthonormal contrasts, so that no group is set apart.</summary>
internal static class Imbalances
{
    /// <returns>Each subject's influences on them, made orthonormal, with the imbalances as images.</returns>
    public static OrthonormalBasis Of(Roster roster, CovariateScores scores, Work work)
    {
        Limits.RequireMemory(
            32.0 * roster.SubjectCount * scores.Columns.Length * (roster.Layout.GroupCount - 1),
            "Adjusting this many groups for these covariates"
        );
        (double Value, double[] Influence)[] all =
        [
            .. Enumerable
                .Range(1, roster.Layout.GroupCount - 1)
                .SelectMany(
                    _ => scores.Columns,
                    (group, score) => AgainstEarlierGroups(roster, scores, score, group, work)
                ),
        ];
        double[][] influences = Array.ConvertAll(all, each => each.Influence);
        double[] values = Array.ConvertAll(all, each => each.Value);
        OrthonormalBasis basis = Orthonormal(roster, influences, values, work);
        return basis.Vectors.Count == all.Length
            ? basis
            : Orthonormal(roster, influences, Explained(values, influences, basis, work), work);
    }

    private static (double Value, double[] Influence) AgainstEarlierGroups(
        Roster roster,
        CovariateScores scores,
        double[] score,
        int group,
        Work work
    )
    {
        work.Check();
        double[] influence = new double[score.Length];
        double value = 0;
        for (int side = 0; side <= group; side++)
        {
            double weight = (side == group ? group : -1) / Math.Sqrt(group * (group + 1.0)),
                mean = scores.GroupMean(score, side);
            value += weight * mean;
            for (int subject = roster.GroupStart[side]; subject < roster.GroupStart[side + 1]; subject++)
            {
                influence[subject] = weight * (score[subject] - mean) / roster.GroupSize(side);
            }
        }

        return (value, influence);
    }

    private static OrthonormalBasis Orthonormal(Roster roster, double[][] influences, double[] values, Work work)
    {
        var basis = new OrthonormalBasis(influence => roster.Subjects.Corrected(influence));
        for (int i = 0; i < values.Length; i++)
        {
            work.Check();

            // A score that is constant in every group leaves only rounding, which its own length would not show.
            basis.TryAdd([.. influences[i]], values[i], scale: 1.0 / roster.SubjectCount / roster.SubjectCount);
        }

        return basis;
    }

    /// <summary>
    /// The imbalances' projection on the range of their covariance, as its Moore-Penrose inverse takes it. Where each
    /// centre is absent from some arm, a part lies outside, and which part is passed over must not depend on any order.
    /// </summary>
    private static double[] Explained(double[] values, double[][] influences, OrthonormalBasis basis, Work work)
    {
        var range = new OrthonormalBasis(vector => vector);
        for (int i = 0; i < basis.Vectors.Count; i++)
        {
            work.Check();
            range.TryAdd(Array.ConvertAll(influences, influence => basis.Along(i, influence)), 0);
        }

        double[] explained = new double[values.Length];
        for (int i = 0; i < range.Vectors.Count; i++)
        {
            Spans.AddScaled(explained, range.Along(i, values), range.Vectors[i]);
        }

        return explained;
    }
}
