using System.Numerics;
using System.Runtime.InteropServices;

namespace MctpCore.Reference.Wild;

/// <summary>
/// What the kernel's threads share. For each column and each run of a few subjects of a group, one
/// vector holds all the run's signed sums, so that one shuffle looks them up for a vector of replicates.
/// </summary>
internal sealed class SumTables
{
    /// <summary>A block's looked-up bits stay in the first-level cache while all columns use them.</summary>
    public const int RunsPerBlock = 64;

    private const double Epsilon = 1.0 / (1 << 24);

    private readonly double _absoluteError,
        _relativeError;

    public SumTables(StudentizedFamily family, SignPatterns patterns, bool twoSided, Work work)
    {
        (Family, Patterns, TwoSided) = (family, patterns, twoSided);
        (RunStart, Blocks) = CutRuns(family.GroupStart);
        int runs = RunStart.Length - 1,
            groups = family.GroupCount;
        Limits.RequireMemory(
            (double)Vector<byte>.Count
                * family.Columns.Length
                * (runs + ((double)work.Threads * Tile.Vectors * groups * 3)),
            "The bootstrap of this many subjects, groups and contrasts"
        );

        // Sums are tabulated over sqrt(n_h - 1), so that their squares come off the variance as they are.
        GroupScales = [.. Enumerable.Range(0, groups).Select(group => MathF.Sqrt(family.Roster.GroupSize(group) - 1))];
        Entries = Tabulate(work);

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

    public bool TwoSided { get; }

    /// <summary>The first place of each run.</summary>
    public int[] RunStart { get; }

    public Block[] Blocks { get; }

    public int LongestBlock => Blocks.Max(block => block.RunCount);

    /// <summary>By block, then column, then run.</summary>
    public AlignedArray<Vector<float>> Entries { get; }

    public float[] GroupScales { get; }

    /// <summary>Below this share of the variance, single precision is not trusted with a statistic.</summary>
    public float LeastVariance { get; }

    public KernelRows Rows { get; }

    /// <summary>A rough cost, for sharing out the work.</summary>
    public double NanosecondsPerTile { get; }

    /// <summary>The kernel's scale: a statistic's square with its sign, which needs no root.</summary>
    public static float Squared(double statistic) => (float)(statistic * Math.Abs(statistic));

    /// <summary>How far the kernel's value of a statistic may lie from the plain loop's.</summary>
    public double Doubt(double statistic) =>
        double.IsFinite(statistic) ? _absoluteError + (_relativeError * Math.Abs(statistic)) : 0;

    /// <summary>A run lies within one group and one word of signs, and a block within one group.</summary>
    private static (int[] RunStart, Block[] Blocks) CutRuns(int[] groupStart)
    {
        List<int> starts = new((groupStart[^1] / Lookups.RunLength) + groupStart.Length);
        List<Block> blocks = [];
        for (int group = 0; group + 1 < groupStart.Length; group++)
        {
            int firstRun = starts.Count;
            for (
                int place = groupStart[group];
                place < groupStart[group + 1];
                place = Math.Min(place + Lookups.RunLength, (place | (SignPatterns.PlacesPerWord - 1)) + 1)
            )
            {
                starts.Add(place);
            }

            for (int run = firstRun; run < starts.Count; run += RunsPerBlock)
            {
                blocks.Add(new(group, run, Math.Min(RunsPerBlock, starts.Count - run), StartsGroup: run == firstRun));
            }
        }

        starts.Add(groupStart[^1]);
        return ([.. starts], [.. blocks]);
    }

    private AlignedArray<Vector<float>> Tabulate(Work work)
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
            float scale = 1 / GroupScales[block.Group];
            ReadOnlySpan<int> starts = RunStart.AsSpan(block.FirstRun, block.RunCount + 1);
            foreach (double[] column in Family.Columns)
            {
                for (int run = 0; run + 1 < starts.Length; run++)
                {
                    ReadOnlySpan<double> influences = column.AsSpan(starts[run], starts[run + 1] - starts[run]);
                    Vector<float> table = default;
                    for (int bit = 0; bit < influences.Length; bit++)
                    {
                        table += signs[bit] * (float)influences[bit];
                    }

                    tables[next++] = table * scale;
                }
            }
        }

        return entries;
    }

    public readonly record struct Block(int Group, int FirstRun, int RunCount, bool StartsGroup);
}
