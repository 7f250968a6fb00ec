namespace MctpCore.Design;

/// <summary>The sites, blocks or pairs that values are compared inside. In each group, subjects are ordered by them.</summary>
/// <param name="Columns">Their names in the table. None where each subject is a stratum.</param>
/// <param name="OfSubject">Codes below <paramref name="Count"/>, some of which may be unused.</param>
internal sealed record Strata(IReadOnlyList<string> Columns, int[] OfSubject, int Count)
{
    public bool ArePairs => Columns.Count == 0;

    public static Strata OnePerSubject(int subjects) => new([], Buffers.Indices(subjects), subjects);

    public Strata OfSubjects(IEnumerable<int> subjects) =>
        this with
        {
            OfSubject = [.. subjects.Select(subject => OfSubject[subject])],
        };

    /// <summary>The subjects of each stratum that has any, ascending.</summary>
    public IEnumerable<ArraySegment<int>> Members(Work work)
    {
        int[] order = ValueSort.ByCode(Buffers.Indices(OfSubject.Length), OfSubject, Count, work);
        for (int start = 0, end = 1; end <= order.Length; end++)
        {
            work.CheckSometimes(end);
            if (end == order.Length || OfSubject[order[end]] != OfSubject[order[start]])
            {
                yield return new(order, start, end - start);
                start = end;
            }
        }
    }
}
