using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects.Covariates;

/// <summary>The groups' differences in their mean scores, as Helmert's orthonormal contrasts, so that no group is set apart.</summary>
internal static class Imbalances
{
    /// <returns>Each unit's influences on them, made orthonormal, with the imbalances as images.</returns>
    public static OrthonormalBasis Of(Roster roster, IGroupMeans means, Work work)
    {
        var scores = new CovariateScores(roster, work);
        Limits.RequireMemory(
            32.0 * roster.SubjectCount * scores.Columns.Length * (roster.Layout.GroupCount - 1),
            "Adjusting this many groups for these covariates"
        );
        (double Value, double[] Influence)[] all =
        [
            .. Enumerable
                .Range(1, roster.Layout.GroupCount - 1)
                .Select(AgainstEarlierGroups)
                .SelectMany(_ => scores.Columns, (groups, score) => means.Of(groups, score, work)),
        ];
        double[][] influences = Array.ConvertAll(all, each => each.Influence);
        double[] values = Array.ConvertAll(all, each => each.Value);
        OrthonormalBasis Orthonormal(double[] images)
        {
            var basis = new OrthonormalBasis(influence => means.Units.Corrected(influence));
            for (int i = 0; i < images.Length; i++)
            {
                work.Check();

                // A score that is constant in every group leaves only rounding, which its own length would not show.
                basis.TryAdd([.. influences[i]], images[i], scale: 1.0 / roster.SubjectCount / roster.SubjectCount);
            }

            return basis;
        }

        OrthonormalBasis basis = Orthonormal(values);
        return basis.Vectors.Count == all.Length ? basis : Orthonormal(Explained(values, influences, basis, work));
    }

    private static Contrast AgainstEarlierGroups(int group) =>
        Contrast.Of(
            Enumerable
                .Range(0, group + 1)
                .Select(side => (side, (side == group ? group : -1) / Math.Sqrt(group * (group + 1.0))))
        );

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
