using System.Globalization;

namespace MctpCore.Execution;

/// <summary>What Linux says of the machine's and the container's memory. A figure that is not there is infinite.</summary>
/// <param name="root">The folder that holds proc and sys.</param>
public sealed class SystemMemory(string root)
{
    private static readonly Hierarchy s_version1 = new("memory.limit_in_bytes", "memory.usage_in_bytes", "total_");
    private static readonly Hierarchy s_version2 = new("memory.max", "memory.current", "");

    public static SystemMemory Host { get; } = new("");

    /// <summary>The smallest limit of this process's control group and those above it.</summary>
    public double ContainerLimit() => Groups().Select(group => group.Limit).Append(double.PositiveInfinity).Min();

    /// <summary>The bytes that can still be filled before the kernel ends a process.</summary>
    /// <param name="heapBytes">Our own heap, whose untouched pages the kernel has not counted yet.</param>
    public double Unused(double heapBytes) =>
        Groups()
            .Select(group => group.Limit - Math.Max(group.Used(), heapBytes))
            .Append(1024 * Figure($"{root}/proc/meminfo", "MemAvailable:", double.PositiveInfinity))
            .Min();

    /// <summary>The number after a key at the start of a line.</summary>
    private static double Figure(string path, string key, double otherwise)
    {
        string? line = Lines(path).FirstOrDefault(text => text.StartsWith(key, StringComparison.Ordinal));
        string? word = line?[key.Length..].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).FirstOrDefault();
        return ulong.TryParse(word, CultureInfo.InvariantCulture, out ulong figure) ? figure : otherwise;
    }

    private static string[] Lines(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllLines(path) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>The groups that limit this process, as far up as they are mounted. See cgroups(7) and proc(5).</summary>
    private IEnumerable<Group> Groups()
    {
        string[][] memberships = [.. Lines($"{root}/proc/self/cgroup").Select(line => line.Split(':', 3))];
        foreach (string line in Lines($"{root}/proc/self/mountinfo"))
        {
            if (
                !line.Contains(" - cgroup", StringComparison.Ordinal)
                || line.Split(' ') is not [_, _, _, var mountedGroup, var mountPoint, .., var type, _, var settings]
                || (type != "cgroup2" && !settings.Split(',').Contains("memory"))
            )
            {
                continue;
            }

            (Hierarchy files, string controller) = type == "cgroup2" ? (s_version2, "") : (s_version1, "memory");
            string[]? membership = memberships.FirstOrDefault(fields =>
                fields.Length == 3 && fields[1].Split(',').Contains(controller)
            );
            if (membership is null)
            {
                continue;
            }

            foreach (string folder in Folders(membership[2], Unescaped(mountedGroup)))
            {
                var group = new Group(root + Unescaped(mountPoint) + folder, files);
                if (group.IsLimited)
                {
                    yield return group;
                }
            }
        }
    }

    /// <summary>A container often mounts only its own group, which is then the top.</summary>
    private static IEnumerable<string> Folders(string group, string mountedGroup)
    {
        string top = mountedGroup.TrimEnd('/') + "/";
        string[] steps = group.StartsWith(top, StringComparison.Ordinal)
            ? group[top.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries)
            : [];
        return Enumerable.Range(0, steps.Length + 1).Select(depth => "/" + string.Join('/', steps[..depth]));
    }

    private static string Unescaped(string path) =>
        path.Replace(@"\040", " ", StringComparison.Ordinal).Replace(@"\134", @"\", StringComparison.Ordinal);

    private sealed record Hierarchy(string LimitFile, string UseFile, string StatisticPrefix);

    private sealed class Group(string folder, Hierarchy files)
    {
        // Version 1 writes "no limit" as a number just under 2^63.
        private const double NoLimit = 1L << 62;

        public double Limit { get; } = Figure($"{folder}/{files.LimitFile}", "", double.PositiveInfinity);

        public bool IsLimited => Limit < NoLimit;

        /// <summary>Without cached files, which the kernel drops before it ends a process.</summary>
        public double Used() =>
            Figure($"{folder}/{files.UseFile}", "", 0) - Statistic("active_file") - Statistic("inactive_file");

        private double Statistic(string name) => Figure($"{folder}/memory.stat", $"{files.StatisticPrefix}{name} ", 0);
    }
}
