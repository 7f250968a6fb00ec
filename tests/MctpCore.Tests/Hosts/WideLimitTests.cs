using MctpCore.Reference;
using MctpCore.Reference.Counting;
using MctpCore.Reference.Wild;

namespace MctpCore.Tests.Hosts;

/// <summary>What a design with very many levels may ask of its host.</summary>
public class WideLimitTests
{
    [Fact]
    public void AGlobalTestPastTheMemoryIsRefusedBeforeAnyInfluenceIsComputed()
    {
        DataTable table = Groups(2000, 100);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<LimitException>(() => Analysis.Anova(table, new(), Calls.Serial));
        Assert.StartsWith("The test of \"group\" would need", refusal.Message, StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200 * 2000 * 100);
    }

    [Fact]
    public void AComparisonPastTheMemoryIsRefusedBeforeAnyInfluenceIsComputed()
    {
        // The effects alone would fit, in 4.8 GB.
        DataTable table = Groups(2000, 150);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<LimitException>(() =>
            Analysis.Compare(table, new() { Contrast = ["dunnett"] }, Calls.Serial)
        );
        Assert.StartsWith(
            "1,999 comparisons of 300,000 subjects would need",
            refusal.Message,
            StringComparison.Ordinal
        );
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 300 * 2000 * 150);
    }

    [Fact]
    public void ManyGroupsAgainstAControlStayWithinTheDocumentedMemory()
    {
        const double Levels = 600,
            Subjects = 3 * Levels;
        DataTable table = Groups((int)Levels, 3);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Analysis.Compare(table, new() { Contrast = ["dunnett"], Resamples = 999 }, Calls.Serial);

        // The rows of docs/limits.md: reading, effects, compare and the bootstrap.
        double documented = (100 * Subjects) + ((8 + 16 + 16) * Subjects * Levels) + ((16 + 64) * Levels * Levels);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, documented);
    }

    [Fact]
    public void OneTileOrReplicateOfManyRowsCanBeCancelled()
    {
        bool keepGoing = true;
        var work = new Work(1, _ => keepGoing);
        StudentizedFamily family = StudentizedFamily.Of(
            Internals.Estimate(Groups(30, 5), new()),
            Alternative.TwoSided,
            work
        )!;
        var tables = new SumTables(family, new(family.PositionCount, twoSided: true, 99, 1), twoSided: true, work);
        IKernel kernel = tables.Take();
        keepGoing = false;
        Assert.Throws<OperationCanceledException>(() => SpinWait.SpinUntil(() => Checked(work)));
        Assert.Throws<OperationCanceledException>(() => new Tally(tables, []).Add(kernel, 0));
        Assert.Throws<OperationCanceledException>(() => tables.NewPlain().Load(0).Maximum());
    }

    private static bool Checked(Work work)
    {
        work.Check();
        return false;
    }

    private static DataTable Groups(int count, int size) =>
        new Recipe([count], [], [.. Enumerable.Repeat(size, count)], 5).Draw().Table();
}
