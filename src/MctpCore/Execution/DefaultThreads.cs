using System.Globalization;

namespace MctpCore.Execution;

/// <summary>How many threads a call uses unless it is told: all cores, or the fewer that the host allows.</summary>
public static class DefaultThreads
{
    // CRAN's policy for package checks.
    private const int UnderRCheck = 2;

    private static readonly string[] s_caps = ["OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "SLURM_CPUS_PER_TASK"];

    /// <summary>Read once, as OpenMP does: a read can crash while another thread of the host sets a variable.</summary>
    public static int Count { get; } = From(Environment.ProcessorCount, Environment.GetEnvironmentVariable);

    internal static int From(int cores, Func<string, string?> variable)
    {
        string check = variable("_R_CHECK_LIMIT_CORES_")?.Trim() ?? "";
        bool isChecked = check.Length > 0 && !check.Equals("false", StringComparison.OrdinalIgnoreCase);
        return s_caps
            .Select(name => Cap(variable(name)) ?? cores)
            .Append(isChecked ? UnderRCheck : cores)
            .Append(cores)
            .Min();
    }

    /// <summary>OMP_NUM_THREADS may list a count for each level of nesting, the outermost first.</summary>
    private static int? Cap(string? value) =>
        int.TryParse(value?.Split(',')[0], CultureInfo.InvariantCulture, out int cap) && cap > 0 ? cap : null;
}
