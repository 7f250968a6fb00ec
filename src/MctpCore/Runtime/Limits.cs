using System.Globalization;

namespace MctpCore.Runtime;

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

        double available = Math.Min(AvailableBytes(), LargestAllocation);
        if (bytes > available)
        {
            // Earlier calls' garbage is no reason to refuse.
            GC.Collect();
            available = Math.Min(AvailableBytes(), LargestAllocation);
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
        // The collector knows a container's limit, and the loader tells it that of the address space.
        double heapLimit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        double unused = 1024 * SystemFigure("/proc/meminfo", "MemAvailable:");
        return Math.Max(0, Math.Min(heapLimit - GC.GetTotalMemory(false), unused));
    }

    /// <summary>The number after a key in a Linux status file, or infinity where there is none.</summary>
    private static double SystemFigure(string path, string key)
    {
        try
        {
            string? line = File.Exists(path)
                ? File.ReadLines(path).FirstOrDefault(text => text.StartsWith(key, StringComparison.Ordinal))
                : null;
            string? word = line
                ?[key.Length..].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                .FirstOrDefault();
            return double.TryParse(word, CultureInfo.InvariantCulture, out double figure)
                ? figure
                : double.PositiveInfinity;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return double.PositiveInfinity;
        }
    }
}
