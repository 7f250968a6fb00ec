using MctpCore.Design;

namespace MctpCore.Effects.Stratified;

/// <summary>How much the scores G(x) vary inside strata, each ranked as an equal mixture of its own cells.</summary>
internal static class StratumScores
{
    /// <summary>
    /// The mean over strata that compare anything, weighted by their values. A stratum that lacks some cells counts as if
    /// it had them all. With one value a cell, an effect size over this variance is Kendall's W, corrected for ties.
    /// </summary>
    public static double Variance(RankSweep ranks, Meetings meetings, Work work)
    {
        (Sample sample, Part[] parts, int[] partOf) = (ranks.Sample, meetings.Parts, meetings.PartOf);
        int[] stratumOf = Array.ConvertAll(partOf, part => parts[part].Stratum),
            cellCounts = new int[sample.Roster.Strata!.Count],
            order = ValueSort.ByCode(ranks.Order, stratumOf, cellCounts.Length, work);
        double[] partWeights = new double[parts.Length];
        Array.ForEach(parts, part => cellCounts[part.Stratum]++);
        Array.ForEach(order, i => partWeights[partOf[i]] += sample.Weights[i]);
        (double sum, double total) = (0, 0);
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            // The variance is (1 - the chance that three draws tie) / 12. Untied values leave the chance of one value thrice.
            (int stratum, double tied, double threeTie, double thrice) = (stratumOf[order[start]], 0, 0, 0);
            for (; end < order.Length && stratumOf[order[end]] == stratum; end++)
            {
                work.CheckSometimes(end);
                if (end > start && sample.Values[order[end]] != sample.Values[order[end - 1]])
                {
                    (threeTie, tied) = (threeTie + Math.Pow(tied, 3), 0);
                }

                double weight = sample.Weights[order[end]] / partWeights[partOf[order[end]]] / cellCounts[stratum];
                (tied, thrice) = (tied + weight, thrice + Math.Pow(weight, 3));
            }

            if (cellCounts[stratum] > 1)
            {
                double held = (double)cellCounts[stratum] / meetings.Peers(sample.Roster.Cell[order[start]]).Length,
                    asIfComplete = (1 - (thrice * held * held)) / (1 - thrice);
                sum += (end - start) * asIfComplete * (1 - threeTie - Math.Pow(tied, 3)) / 12;
                total += end - start;
            }
        }

        return sum / total;
    }
}
