using MctpCore.Contrasts;
using MctpCore.Design;

namespace MctpCore.Effects.Covariates;

/// <summary>
/// The groups' differences in their mean scores, as Helmert's orthonormal contrasts, so that no group is set apart.
/// With their influences made orthonormal, their covariance W is the identity and needs no inverse.
/// </summary>
internal sealed class Imbalances(Roster roster, IGroupMeans means, Work work) : IImbalances
{
    // Each unit's influences on them, made orthonormal, with the imbalances as images.
    private readonly OrthonormalBasis _basis = BasisOf(roster, means, work);

    public int Count => _basis.Vectors.Count;

    public static IImbalances Of(Roster roster, IGroupMeans means, Work work) =>
        ManyClasses.Of(roster) is { } classes && ClassImbalances.Of(roster, classes, work) is { } quick
            ? quick
            : new Imbalances(roster, means, work);

    public static void RequireMemory(Roster roster, int scores) =>
        Limits.RequireMemory(
            32.0 * roster.SubjectCount * scores * (roster.Layout.GroupCount - 1),
            "Adjusting this many groups for these covariates"
        );

    public static double[] Leverages(OrthonormalBasis basis, Units units)
    {
        double[] squares = new double[units.Count];
        foreach (double[] influence in basis.Vectors)
        {
            for (int unit = 0; unit < squares.Length; unit++)
            {
                squares[unit] += influence[unit] * influence[unit];
            }
        }

        return units.Corrected(squares);
    }

    public double[] Leverages() => Leverages(_basis, means.Units);

    public double Regress(double[] influence) => _basis.Regress(influence);

    private static OrthonormalBasis BasisOf(Roster roster, IGroupMeans means, Work work)
    {
        var scores = new CovariateScores(roster, work);
        RequireMemory(roster, scores.Columns.Length);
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
