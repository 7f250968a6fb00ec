using System.Numerics;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>
/// What the kernel's threads share. Values stay with their subjects, so the order of every sweep and the address of
/// every sum are the same in all arrangements, and only weights differ. That suits one arrangement in each lane.
/// </summary>
internal sealed class LaneProgram
{
    private const double Epsilon = 1.0 / (1 << 24);

    // Beyond these the kernel waits for memory, or leaves most lanes in doubt.
    private const double MostBytes = 64 << 20,
        MostReads = 2e6,
        MostDoubt = 0.02;

    private readonly ArenaPlan _plan = new();
    private readonly LaneDraws _draws;
    private readonly LaneWeights _laneWeights;
    private readonly SweepSpace _space;
    private readonly RankingPlan[] _rankings;

    private LaneProgram(PermutedFamily family, Work work)
    {
        Family = family;
        ShuffledSample shuffled = family.Shuffled;
        _draws = new(family.Arrangements, _plan);
        _laneWeights = new(shuffled, _draws, _plan);
        _space = SweepSpace.Take(shuffled, _plan);
        List<LaneColumn> columns = [];
        _rankings = Array.ConvertAll(family.Columns.Rankings, ranking =>
        {
            var sweeps = new RankingPlan(shuffled, _laneWeights, ranking.Cells, _space, _plan);
            for (int column = 0; column < ranking.ColumnCount; column++)
            {
                work.Check();
                columns.Add(sweeps.Add(family.Columns.Columns[ranking.FirstColumn + column], _plan));
            }

            return sweeps;
        });
        Rows = new(family, _draws, _laneWeights, [.. columns], _plan);
    }

    public PermutedFamily Family { get; }

    public LaneRows Rows { get; }

    /// <summary>A rough cost of one arrangement.</summary>
    public double Cycles => _plan.Cycles / Vector<float>.Count;

    /// <returns>Null where the kernel does not apply, or would take more cycles than these.</returns>
    public static LaneProgram? Of(PermutedFamily family, double mostCycles, Work work)
    {
        ShuffledSample shuffled = family.Shuffled;
        double columns = family.Columns.Columns.Length,
            memberships = shuffled.Measurements.Sum(measurement => (double)measurement.Cells.Length);
        if (
            Math.Max(
                memberships,
                columns * Math.Max(shuffled.Ascending.Length, shuffled.Tables.Sum(cells => cells.Length))
            ) > MostReads
            || Doubt(shuffled, LaneKernel.LeastCancellation) > MostDoubt
            || !LaneDraws.Fits(family.Arrangements)
            || !Array.TrueForAll(family.Columns.Rankings, ranking => RankingPlan.Fits(ranking, shuffled))
        )
        {
            return null;
        }

        var program = new LaneProgram(family, work);
        if (program.Cycles > mostCycles || program._plan.Bytes > MostBytes)
        {
            return null;
        }

        Limits.RequireMemory(
            program._plan.Bytes * work.Threads,
            "The permutations of this many subjects and contrasts"
        );
        return program;
    }

    /// <summary>How far the kernel's z may lie from the plain loop's, per unit of 1 + |z|.</summary>
    /// <param name="cancellation">The largest ratio of a row's magnitude to its variance that the kernel keeps.</param>
    public double Doubt(double cancellation) => Doubt(Family.Shuffled, cancellation);

    public AlignedArray<VectorPair<T>> Allocate<T>()
        where T : unmanaged => _plan.Allocate<T>();

    /// <summary>Draws the arrangements of one arena, and sweeps all columns.</summary>
    /// <returns>The lanes that leave every cell two subjects.</returns>
    public ulong Run<T>(Arena<T> arena, int firstReplicate)
        where T : unmanaged
    {
        _draws.Run(arena.As<float>(), firstReplicate);
        ulong usable = _laneWeights.Run(arena);
        foreach (RankingPlan ranking in _rankings)
        {
            LaneSweep<T>.Run(arena, ranking, _space, Family.Shuffled.Roster.SubjectCount);
        }

        return usable;
    }

    /// <summary>
    /// Sums of equal terms can round the same way every time, so errors are taken to grow with the number of terms:
    /// the values in G, the subjects in a variance, and the subjects in an estimate against its standard error.
    /// </summary>
    private static double Doubt(ShuffledSample shuffled, double cancellation)
    {
        double subjects = shuffled.Roster.SubjectCount;
        return Epsilon
            * (
                32
                + (shuffled.Ascending.Length / 2.0)
                + (cancellation * (16 + subjects) / 2)
                + (Math.Pow(subjects, 1.5) / 8)
            );
    }
}
