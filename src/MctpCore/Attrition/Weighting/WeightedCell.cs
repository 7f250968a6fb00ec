using MctpCore.Design;
using MctpCore.Effects.Pairs;

namespace MctpCore.Attrition.Weighting;

/// <summary>
/// A cell's distribution once weights were handed on. An estimate's slopes in these weights have an entry for each
/// observation, and one more at the end for the value worse than all others.
/// </summary>
internal sealed class WeightedCell
{
    // Each observation's part of its subject's weight. Null without replicates, where it is 1.
    private readonly double[]? _parts;
    private double[]? _before;

    /// <param name="ofSubjects">The weights of the group's subjects, 0 for those who are not observed here.</param>
    public WeightedCell(CellValues observed, double[] ofSubjects, double worstWeight, Replicates? replicates)
    {
        (Observed, WorstWeight) = (observed, worstWeight);
        int[] members = observed.Members;
        _parts = replicates is null ? null : Parts(ofSubjects, replicates.Value);
        Weights = Buffers.Uninitialized<double>(members.Length);
        for (int i = 0; i < members.Length; i++)
        {
            Weights[i] = ofSubjects[members[i]] * (_parts?[i] ?? 1);
            NegativeWeight -= Math.Min(Weights[i], 0);
        }

        EffectiveSubjects = (1 - worstWeight) * (1 - worstWeight) / Spans.Dot(ofSubjects, ofSubjects);
    }

    public CellValues Observed { get; }

    /// <summary>Of the observations. With <see cref="WorstWeight"/> they sum to 1.</summary>
    public double[] Weights { get; }

    public double WorstWeight { get; }

    /// <summary>How far the negative weights sum below 0.</summary>
    public double NegativeWeight { get; }

    /// <summary>Kish's number, of those observed: as many subjects of equal weight would give a mean as precise.</summary>
    public double EffectiveSubjects { get; }

    /// <summary>The chance that a value of this cell, less the offset, exceeds one of the other. Ties count half.</summary>
    /// <param name="slopes">If not empty, gains that chance's slopes in this cell's weights, times the factor.</param>
    public double ChanceToExceed(
        WeightedCell other,
        Offset offset,
        bool worstIsLowest,
        double factor,
        Span<double> slopes,
        Work work
    )
    {
        (double exceeds, double ties) = (offset.Amount + offset.Tolerance, offset.Amount - offset.Tolerance);
        ReadOnlySpan<double> values = Observed.Values,
            others = other.Observed.Values,
            before = other._before ??= other.Accumulate();
        double underAll = worstIsLowest ? other.WorstWeight : 0,
            overWorst = ((0 > exceeds ? 0.5 : 0) + (0 >= ties ? 0.5 : 0)) * other.WorstWeight,
            ofWorst = (worstIsLowest ? 0 : 1 - other.WorstWeight) + overWorst;
        CompensatedSum chance = default;
        for (int i = 0, below = 0, notAbove = 0; i < values.Length; i++)
        {
            work.CheckSometimes(i);
            double value = values[i];
            while (below < others.Length && Gap(value, others[below]) > exceeds)
            {
                below++;
            }

            notAbove = Math.Max(notAbove, below);
            while (notAbove < others.Length && Gap(value, others[notAbove]) >= ties)
            {
                notAbove++;
            }

            double placement = underAll + ((before[below] + before[notAbove]) / 2);
            chance.Add(Weights[i] * placement);
            if (i < slopes.Length)
            {
                slopes[i] += factor * placement;
            }
        }

        if (!slopes.IsEmpty)
        {
            slopes[^1] += factor * ofWorst;
        }

        return chance.Value + (WorstWeight * ofWorst);
    }

    /// <summary>Turns slopes in the observations' weights into slopes in their subjects' weights.</summary>
    /// <param name="ofSubjects">Gains them.</param>
    /// <returns>The worst value's. All are measured from one level, so that equal slopes leave exact zeros.</returns>
    public double AddSlopes(ReadOnlySpan<double> slopes, Span<double> ofSubjects)
    {
        int[] members = Observed.Members;
        double level = slopes[0];
        if (_parts is not null)
        {
            // A subject with more values takes a larger part, which counts only as far as they differ from the mean.
            double rise = 0;
            for (int i = 0; i < members.Length; i++)
            {
                rise += Weights[i] * (slopes[i] - level);
            }

            level += rise / (1 - WorstWeight);
        }

        for (int i = 0; i < members.Length; i++)
        {
            ofSubjects[members[i]] += (_parts?[i] ?? 1) * (slopes[i] - level);
        }

        return slopes[^1] - level;
    }

    /// <summary>Equal infinities tie too.</summary>
    private static double Gap(double value, double other) => value == other ? 0 : value - other;

    private double[] Parts(double[] ofSubjects, Replicates replicates)
    {
        int[] members = Observed.Members;
        if (replicates == Replicates.Observations)
        {
            return Buffers.Filled(members.Length, (1 - WorstWeight) / members.Sum(subject => ofSubjects[subject]));
        }

        int[] counts = new int[ofSubjects.Length];
        Array.ForEach(members, subject => counts[subject]++);
        return Array.ConvertAll(members, subject => 1.0 / counts[subject]);
    }

    /// <summary>The weight before each observation, and after the last.</summary>
    private double[] Accumulate()
    {
        double[] before = Buffers.Uninitialized<double>(Weights.Length + 1);
        CompensatedSum sum = default;
        for (int i = 0; i < Weights.Length; i++)
        {
            before[i] = sum.Value;
            sum.Add(Weights[i]);
        }

        before[^1] = 1 - WorstWeight;
        return before;
    }
}
