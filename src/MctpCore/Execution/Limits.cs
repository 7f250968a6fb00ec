namespace MctpCore.Execution;

/// <summary>The largest request of one kind. Limits keep every index within 32 bits.</summary>
public sealed record Limit(string Name, long Maximum)
{
    /// <summary>Counts are doubles so that a product of sizes cannot overflow on its way here.</summary>
    public int Require(double count, string advice = "")
    {
        if (count > Maximum)
        {
            throw new LimitException(
                $"{Wording.Count(count)} {Name} are past the limit of {Wording.Count(Maximum)}. {advice}".TrimEnd()
            );
        }

        return (int)count;
    }
}

public static class Limits
{
    public static readonly Limit Observations = new("observations", 100_000_000);
    public static readonly Limit Factors = new("factors", 16);
    public static readonly Limit Cells = new("cells", 2_000);
    public static readonly Limit Classes = Cells with { Name = "classes" };
    public static readonly Limit Contrasts = new("contrasts", 100_000);
    public static readonly Limit Resamples = new("resamples", 1_000_000_000);
    public static readonly Limit Columns = new("columns", 1_000_000);
    public static readonly Limit Runs = new("runs", 1_000_000_000);
    public static readonly Limit Parts = new("parts", 100_000);

    private const double Megabyte = 1 << 20;

    // One array of doubles may not be longer than this.
    private const double LargestAllocation = 16e9;

    public static IReadOnlyList<Limit> All =>
        [Observations, Factors, Cells, Contrasts, Resamples, Columns, Runs, Parts];

    /// <summary>Refuses a step before it allocates: on Linux, running out later would kill the host.</summary>
    public static void RequireMemory(double bytes, string purpose)
    {
        if (bytes < 32 * Megabyte)
        {
            return;
        }

        double available = AvailableBytes();
        if (bytes > available)
        {
            // Earlier calls' garbage is no reason to refuse, and the system counts it until it is handed back.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            available = AvailableBytes();
        }

        if (bytes > available)
        {
            throw new LimitException(
                $"{purpose} would need {Wording.Count(Math.Ceiling(bytes / Megabyte))} MB of memory, "
                    + $"and the limit here is {Wording.Count(Math.Floor(available / Megabyte))} MB."
            );
        }
    }

    private static double AvailableBytes()
    {
        // The loader has told the collector the limit of the address space.
        double heapLimit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes,
            heap = GC.GetTotalMemory(false);
        return Math.Clamp(Math.Min(heapLimit - heap, SystemMemory.Host.Unused(heap)), 0, LargestAllocation);
    }
}
