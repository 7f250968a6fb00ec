using System.Numerics;
using System.Runtime.InteropServices;
using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Wild;

/// <summary>
/// What the kernel's threads share. For each column and each run of a few subjects of a group, one
/// vector holds all the run's signed sums, so that one shuffle looks them up for a vector of replicates.
/// </summary>
internal sealed class SumTables : ReplicateSource
{
    /// <summary>A block's looked-up bits stay in the first-level cache while all columns use them.</summary>
    public const int RunsPerBlock = 64;

    private const double Epsilon = 1.0 / (1 << 24);

    // Larger tables come from memory, which is slower than their lookups for one tile.
    private const int CachedBytes = 4 << 20,
        TilesPastCache = 4;

    private readonly bool _hasManyGroups;
    private readonly double _absoluteError,
        _relativeError;

    public SumTables(StudentizedFamily family, SignPatterns patterns, bool twoSided, Work work)
    {
        (Family, Patterns, TwoSided, Work) = (family, patterns, twoSided, work);
        _hasManyGroups = ManyGroupsKernel.Suits(family);
        (RunStart, int[] groupRuns) = CutRuns(family.GroupStart);
        int runs = RunStart.Length - 1,
            groups = family.GroupCount;
        Blocks = CutBlocks(_hasManyGroups ? [0, runs] : groupRuns);
        double bytes = (double)Vector<byte>.Count * family.Columns.Length * runs;
        TilesAtOnce = _hasManyGroups && bytes > CachedBytes ? TilesPastCache : 1;
        double perThread = _hasManyGroups ? ManyGroupsKernel.Bytes(family, TilesAtOnce) : VectorKernel.Bytes(family);
        Limits.RequireMemory(
            bytes + (work.Threads * (perThread + WildKernel.PlainBytes(family))),
            "The bootstrap of this many subjects, groups and contrasts"
        );

        // Sums are tabulated over sqrt(n_h - 1), so that their squares come off the variance as they are.
        GroupScales = [.. Enumerable.Range(0, groups).Select(group => MathF.Sqrt(family.Units.GroupSize(group) - 1))];
        float[] runFactors = new float[runs];
        ClosingScales = _hasManyGroups ? new float[runs] : [];
        for (int group = 0; group < groups; group++)
        {
            runFactors.AsSpan(groupRuns[group]..groupRuns[group + 1]).Fill(1 / GroupScales[group]);
            if (_hasManyGroups)
            {
                ClosingScales[groupRuns[group + 1] - 1] = GroupScales[group];
            }
        }

        Entries = Tabulate(runFactors, work);

        // The smallest group alone would need a squared t statistic of 60 to leave this little, which is rare.
        float smallestDf = GroupScales.Min() * GroupScales.Min();
        LeastVariance = smallestDf / (smallestDf + 60);
        Rows = new(family, twoSided, LeastVariance);

        // Roundings add up like a random walk, and these bounds lie more than ten standard deviations out.
        double cancellation = Math.Max(1, family.Rows.Max(row => row.Upper - row.Lower));
        double sumError = cancellation * Epsilon * (8 + (8 * Math.Sqrt(runs)));
        double varianceError =
            (2 * sumError / GroupScales.Min())
            + (Epsilon * (2 + (2 * Math.Sqrt((double)groups * (family.IsPooled ? family.Rows.Length : 1)))));
        (_absoluteError, _relativeError) = (
            sumError / Math.Sqrt(LeastVariance),
            (varianceError / (2 * LeastVariance)) + (4 * Epsilon)
        );
        NanosecondsPerTile =
            30
            + (0.7 * runs * (family.Columns.Length + 1))
            + (0.7 * groups * (Rows.Rows.Length + Rows.Terms.Length))
            + (8.0 * family.Rows.Length);
    }

    public StudentizedFamily Family { get; }

    public SignPatterns Patterns { get; }

    /// <summary>One tile or replicate of a huge family takes long enough that a user may want to cancel within it.</summary>
    public Work Work { get; }

    public override Resampling Resampling => Patterns.Resampling;

    public override int StatisticCount => Family.StatisticCount;

    public override bool TwoSided { get; }

    /// <summary>The first position of each run.</summary>
    public int[] RunStart { get; }

    public Block[] Blocks { get; }

    public int LongestBlock => Blocks.Max(block => block.RunCount);

    /// <summary>By block, then column, then run.</summary>
    public AlignedArray<Vector<float>> Entries { get; }

    public float[] GroupScales { get; }

    /// <summary>For <see cref="ManyGroupsKernel"/>, whose blocks span groups: a group's scale at its last run, and else 0.</summary>
    public float[] ClosingScales { get; }

    public override int TilesAtOnce { get; }

    /// <summary>Below this share of the variance, single precision is not trusted with a statistic.</summary>
    public float LeastVariance { get; }

    public KernelRows Rows { get; }

    public override double NanosecondsPerTile { get; }

    public override double Doubt(double statistic) =>
        double.IsFinite(statistic) ? _absoluteError + (_relativeError * Math.Abs(statistic)) : 0;

    public override PlainReplicate NewPlain() =>
        new(Family, Patterns, TwoSided, new double[Family.PositionCount]) { Work = Work };

    protected override IKernel NewKernel() => _hasManyGroups ? new ManyGroupsKernel(this) : new VectorKernel(this);

    /// <summary>A run lies within one group and one word of signs.</summary>
    /// <summary>At least, as a run also ends with its group and with its word of signs.</summary>
    public static double BytesPerColumn(int positions) => (double)Vector<byte>.Count * positions / Lookups.RunLength;

    /// <returns>The first position of each run, and the first run of each group. Both end with their total.</returns>
    private static (int[] RunStart, int[] GroupRuns) CutRuns(int[] groupStart)
    {
        List<int> starts = new((groupStart[^1] / Lookups.RunLength) + groupStart.Length);
        int[] groupRuns = new int[groupStart.Length];
        for (int group = 0; group + 1 < groupStart.Length; group++)
        {
            for (
                int position = groupStart[group];
                position < groupStart[group + 1];
                position = Math.Min(position + Lookups.RunLength, (position | (SignPatterns.PositionsPerWord - 1)) + 1)
            )
            {
                starts.Add(position);
            }

            groupRuns[group + 1] = starts.Count;
        }

        starts.Add(groupStart[^1]);
        return ([.. starts], groupRuns);
    }

    /// <param name="bounds">The runs that no block goes across.</param>
    private static Block[] CutBlocks(int[] bounds)
    {
        List<Block> blocks = [];
        for (int group = 0; group + 1 < bounds.Length; group++)
        {
            for (int run = bounds[group]; run < bounds[group + 1]; run += RunsPerBlock)
            {
                blocks.Add(
                    new(group, run, Math.Min(RunsPerBlock, bounds[group + 1] - run), StartsGroup: run == bounds[group])
                );
            }
        }

        return [.. blocks];
    }

    private AlignedArray<Vector<float>> Tabulate(float[] runFactors, Work work)
    {
        Span<Vector<float>> signs = MemoryMarshal.Cast<float, Vector<float>>(
            stackalloc float[Lookups.RunLength * Vector<float>.Count]
        );
        for (int bit = 0; bit < signs.Length; bit++)
        {
            signs[bit] = Vector.ConvertToSingle(
                Vector<int>.One - (((Vector<int>.Indices >> bit) & Vector<int>.One) << 1)
            );
        }

        var entries = new AlignedArray<Vector<float>>((RunStart.Length - 1) * Family.Columns.Length);
        Span<Vector<float>> tables = entries.Span;
        int next = 0;
        foreach (Block block in Blocks)
        {
            work.Check();
            ReadOnlySpan<float> factors = runFactors.AsSpan(block.FirstRun, block.RunCount);
            ReadOnlySpan<int> starts = RunStart.AsSpan(block.FirstRun, block.RunCount + 1);
            foreach (double[] column in Family.Columns)
            {
                for (int run = 0; run < factors.Length; run++)
                {
                    ReadOnlySpan<double> influences = column.AsSpan(starts[run], starts[run + 1] - starts[run]);
                    Vector<float> table = default;
                    for (int bit = 0; bit < influences.Length; bit++)
                    {
                        table += signs[bit] * (float)influences[bit];
                    }

                    tables[next++] = table * factors[run];
                }
            }
        }

        return entries;
    }

    public readonly record struct Block(int Group, int FirstRun, int RunCount, bool StartsGroup);
}
