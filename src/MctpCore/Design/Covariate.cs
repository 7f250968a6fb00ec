namespace MctpCore.Design;

/// <summary>Something known of each subject before the groups were assigned.</summary>
/// <param name="IsOrdered">Whether the values are numbers or ordered codes, and not mere codes of classes.</param>
/// <param name="Values">One for each subject of the roster, NaN where missing.</param>
internal sealed record Covariate(string Name, bool IsOrdered, double[] Values)
{
    public Covariate OfSubjects(IEnumerable<int> subjects) =>
        this with
        {
            Values = [.. subjects.Select(subject => Values[subject])],
        };
}
