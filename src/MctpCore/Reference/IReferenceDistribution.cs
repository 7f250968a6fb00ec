namespace MctpCore.Reference;

/// <summary>The distribution of a family's largest statistic under the null hypothesis.</summary>
/// <remarks>Statistics are oriented, so that larger always speaks against the null.</remarks>
internal interface IReferenceDistribution
{
    /// <param name="statistics">One for each row of the family.</param>
    TailAreas Evaluate(double[] statistics, Work work);

    /// <summary>Whether each single-step p-value is at most alpha. It stops as soon as that is clear.</summary>
    /// <param name="statistics">Any number of them.</param>
    bool[] Rejects(double[] statistics, Work work);
}

/// <param name="Adjusted">Single-step p-values, which the intervals agree with.</param>
/// <param name="CriticalValue">Infinite if no p-value can be as small as alpha.</param>
internal sealed record TailAreas(double[] Adjusted, double[] Unadjusted, double[]? StepDown, double CriticalValue)
{
    public double Df { get; init; } = double.NaN;

    public double IntegrationError { get; init; } = double.NaN;

    /// <summary>The factor by which the reference was widened for the rows' correlation.</summary>
    public double Stretch { get; init; } = double.NaN;

    /// <summary>Set where the resamples that were counted are not those that were planned.</summary>
    public Resampling? Resampling { get; init; }

    /// <summary>Makes step-down p-values monotone, given in ascending order of their statistics.</summary>
    public static double[] Monotone(double[] stepDown)
    {
        for (int i = stepDown.Length - 2; i >= 0; i--)
        {
            stepDown[i] = Math.Max(stepDown[i], stepDown[i + 1]);
        }

        return stepDown;
    }

    /// <summary>Puts values that were computed in this order of the rows back in the family's.</summary>
    public static T[] Unsorted<T>(T[] values, int[] order)
    {
        var unsorted = new T[values.Length];
        for (int i = 0; i < order.Length; i++)
        {
            unsorted[order[i]] = values[i];
        }

        return unsorted;
    }
}
