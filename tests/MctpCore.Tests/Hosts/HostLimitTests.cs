namespace MctpCore.Tests.Hosts;

/// <summary>The limits that a container or a batch system sets, read from mock files and variables.</summary>
public sealed class HostLimitTests : IDisposable
{
    private const string Version2Mount = "30 23 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw";

    private readonly string _root = Directory.CreateTempSubdirectory().FullName;

    private SystemMemory Memory => new(_root);

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Fact]
    public void WithoutTheFilesNothingIsLimited()
    {
        Assert.Equal(double.PositiveInfinity, Memory.ContainerLimit());
        Assert.Equal(double.PositiveInfinity, Memory.Unused(1000));
    }

    [Fact]
    public void WhatTheContainerHoldsCountsButNotItsCachedFiles()
    {
        Join("0::/", Version2Mount);
        Write("sys/fs/cgroup/memory.max", "1000");
        Write("sys/fs/cgroup/memory.current", "900");
        Write("sys/fs/cgroup/memory.stat", "anon 600\nfile 300\nshmem 50\ninactive_file 200\nactive_file 50");
        Assert.Equal(1000, Memory.ContainerLimit());
        Assert.Equal(350, Memory.Unused(100));
        Assert.Equal(200, Memory.Unused(800));
    }

    [Fact]
    public void TheTightestGroupAboveTheProcessDecides()
    {
        Join("0::/jobs/job:7/step", Version2Mount);
        Write("sys/fs/cgroup/jobs/memory.max", "5000");
        Write("sys/fs/cgroup/jobs/memory.current", "4900");
        Write("sys/fs/cgroup/jobs/job:7/memory.max", "1000");
        Write("sys/fs/cgroup/jobs/job:7/memory.current", "300");
        Write("sys/fs/cgroup/jobs/job:7/step/memory.max", "max");
        Write("sys/fs/cgroup/jobs/other/memory.max", "10");
        Assert.Equal(1000, Memory.ContainerLimit());
        Assert.Equal(100, Memory.Unused(0));
    }

    [Theory]
    [InlineData("/", "/docker/a1", "docker/a1/")]
    [InlineData("/docker/a1", "/docker/a1", "")]
    [InlineData("/docker/a1", "/docker/a1/inner", "inner/")]
    [InlineData(@"/my\040jobs", "/my jobs/inner", "inner/")]
    public void Version1IsFoundWhereverItIsMounted(string mounted, string group, string folder)
    {
        Join(
            $"5:cpu,cpuacct:/elsewhere\n4:memory:{group}\n0::/",
            "37 36 0:33 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
                + $"40 36 0:36 {mounted} /sys/fs/cgroup/memory rw master:9 - cgroup cgroup rw,memory\n"
                + "46 36 0:42 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw"
        );
        Write($"sys/fs/cgroup/memory/{folder}memory.limit_in_bytes", "1000");
        Write($"sys/fs/cgroup/memory/{folder}memory.usage_in_bytes", "700");
        Write($"sys/fs/cgroup/memory/{folder}memory.stat", "inactive_file 1\ntotal_inactive_file 100");
        Assert.Equal(400, Memory.Unused(0));
    }

    [Fact]
    public void WithoutALimitTheMachinesFreeMemoryDecides()
    {
        Join("4:memory:/\nnonsense", "40 36 0:36 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n - cgroup");
        Write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712");
        Write("proc/meminfo", "MemTotal:  900 kB\nMemAvailable:     3 kB");
        Assert.Equal(double.PositiveInfinity, Memory.ContainerLimit());
        Assert.Equal(3072, Memory.Unused(0));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(4, "OMP_NUM_THREADS=4")]
    [InlineData(4, "OMP_NUM_THREADS= 4,2")]
    [InlineData(16, "OMP_NUM_THREADS=64")]
    [InlineData(3, "OMP_NUM_THREADS=8", "OMP_THREAD_LIMIT=3")]
    [InlineData(5, "OMP_NUM_THREADS=8", "SLURM_CPUS_PER_TASK=5")]
    [InlineData(16, "OMP_NUM_THREADS=0", "OMP_THREAD_LIMIT=-2", "SLURM_CPUS_PER_TASK=many")]
    [InlineData(2, "_R_CHECK_LIMIT_CORES_=TRUE")]
    [InlineData(2, "_R_CHECK_LIMIT_CORES_=warn")]
    [InlineData(1, "_R_CHECK_LIMIT_CORES_=TRUE", "OMP_THREAD_LIMIT=1")]
    [InlineData(16, "_R_CHECK_LIMIT_CORES_=FALSE", "OMP_NUM_THREADS=")]
    public void TheSmallestThreadLimitCapsSixteenCores(int expected, params string[] variables)
    {
        var values = variables.Select(variable => variable.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        Assert.Equal(expected, DefaultThreads.From(16, values.GetValueOrDefault));
    }

    private void Join(string groups, string mounts)
    {
        Write("proc/self/cgroup", groups);
        Write("proc/self/mountinfo", mounts);
    }

    private void Write(string path, string text)
    {
        var file = new FileInfo(Path.Combine(_root, path));
        file.Directory!.Create();
        File.WriteAllText(file.FullName, text + "\n");
    }
}
