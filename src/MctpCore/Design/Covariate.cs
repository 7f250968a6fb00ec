namespace MctpCore.Design;

/// <summary>Something known of each subject before the groups were assigned.</summary>
/// <param name="IsOrdered">Whether the values are numbers or ordered codes, and not mere codes of classes.</param>
/// <param name="Values">One for each subject of the roster, NaN where missing.</param>
internal sealed record Covariate(string Name, bool IsOrdered, double[] Values)
{
    /// <summary>
    /// For an earlier value of the response: the combination of the other within factors that it was measured under,
    /// or "" if there is only one. Null for any other covariate.
    /// </summary>
    public string? BaselineOf { get; init; }

    /// <summary>What a sentence calls a baseline that was a visit: "the baseline (month 0)". Null where the name serves.</summary>
    public string? Title { get; init; }

    public Covariate OfSubjects(IEnumerable<int> subjects) =>
        this with
        {
            Values = [.. subjects.Select(subject => Values[subject])],
        };
}
