namespace MctpCore.Reference.Counting;

/// <summary>
/// A family's statistics in every replicate of a resampling method. A plain loop defines them. A kernel computes
/// them a tile at a time to within a known doubt, and only spares the plain loop the replicates that are beyond it.
/// </summary>
internal abstract class ReplicateSource
{
    private readonly Stack<IKernel> _idle = new();

    /// <summary>As planned. A kernel may leave some replicates out.</summary>
    public abstract Resampling Resampling { get; }

    public abstract int StatisticCount { get; }

    /// <summary>Whether no statistic is negative.</summary>
    public abstract bool TwoSided { get; }

    /// <summary>A rough cost, for sharing out the work.</summary>
    public abstract double NanosecondsPerTile { get; }

    /// <summary>How many consecutive tiles a kernel computes at a time.</summary>
    public virtual int TilesAtOnce => 1;

    public int TileCount => TilesFor(Resampling.Count);

    public static int TilesFor(int replicates) => ((replicates - 1) / Tile.Width) + 1;

    /// <summary>The lanes of a tile that hold one of so many replicates.</summary>
    public static ulong LanesOf(int tile, int replicates) =>
        ulong.MaxValue >> (64 - Math.Min(Tile.Width, replicates - (tile * Tile.Width)));

    /// <summary>The kernels' scale: a statistic's square with its sign, which needs no root.</summary>
    public static float Squared(double statistic) => (float)(statistic * Math.Abs(statistic));

    /// <summary>How far a kernel's value of a statistic may lie from the plain loop's.</summary>
    public abstract double Doubt(double statistic);

    public abstract PlainLoop NewPlain();

    /// <summary>These replicates' largest statistics, in double precision.</summary>
    public virtual double[] Maxima(int[] replicates, Work work)
    {
        PlainLoop plain = NewPlain();
        return Array.ConvertAll(replicates, replicate =>
        {
            work.Check(1);
            return plain.Load(replicate).Maximum();
        });
    }

    /// <summary>A kernel for one thread, until it is returned.</summary>
    public IKernel Take()
    {
        lock (_idle)
        {
            if (_idle.TryPop(out IKernel? kernel))
            {
                return kernel;
            }
        }

        return NewKernel();
    }

    public void Return(IKernel kernel)
    {
        lock (_idle)
        {
            _idle.Push(kernel);
        }
    }

    protected abstract IKernel NewKernel();
}

/// <summary>A tile of replicates, one in each lane, on the scale of <see cref="ReplicateSource.Squared"/>.</summary>
internal interface IKernel
{
    const int RowsAtOnce = 16;

    /// <summary>For a kernel that has all rows at hand, so that only those in doubt are asked for.</summary>
    static bool AnyReaches(IKernel kernel, ReadOnlySpan<Tile> statistics, int lane, Range rows, in Threshold threshold)
    {
        for (int row = rows.Start.Value; row < rows.End.Value; row++)
        {
            if (
                Tile.Values(in statistics[row])[lane] >= threshold.Maybe
                && kernel.Plain(lane).Statistic(row) >= threshold.Exact
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>The lanes that are counted. The others may hold anything.</returns>
    ulong Load(int tile);

    /// <summary>Up to <see cref="RowsAtOnce"/> statistics.</summary>
    ReadOnlySpan<Tile> Statistics(int firstRow);

    /// <summary>A lane's replicate in double precision. It is computed once, however often it is asked for.</summary>
    PlainLoop Plain(int lane);

    /// <summary>Whether any of a lane's statistics, from <paramref name="first"/> to before <paramref name="end"/>, reaches the threshold.</summary>
    bool AnyReaches(int lane, int first, int end, in Threshold threshold) =>
        Plain(lane).Maximum(first, end) >= threshold.Exact;
}

/// <summary>One replicate's oriented statistics, in double precision.</summary>
internal abstract class PlainLoop
{
    public abstract int StatisticCount { get; }

    public abstract PlainLoop Load(int replicate);

    public abstract double Statistic(int index);

    public double Maximum() => Maximum(0, StatisticCount);

    /// <summary>The largest of the statistics from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    public double Maximum(int first, int end)
    {
        double maximum = double.NegativeInfinity;
        for (int index = first; index < end; index++)
        {
            maximum = Math.Max(maximum, Statistic(index));
        }

        return maximum;
    }
}
