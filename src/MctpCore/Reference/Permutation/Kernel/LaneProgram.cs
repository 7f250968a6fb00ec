using System.Numerics;
using MctpCore.Reference.Permutation.Kernel.Precise;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>
/// What the kernel's threads share. Values stay with their subjects, so the order of every sweep and the address of
/// every sum are the same in all arrangements, and only weights differ. That suits one arrangement in each lane.
/// </summary>
internal sealed class LaneProgram : IPreciseProgram
{
    private const double Epsilon = 1.0 / (1 << 24);

    // Beyond these the kernel waits for memory, or leaves most lanes in doubt.
    private const double MostReads = 2e6,
        MostDoubt = 0.004;

    private readonly LaneWeights _laneWeights;
    private readonly SweepSpace _space;
    private readonly RankingPlan[] _rankings;
    private readonly SubjectAdjustment? _adjustment;

    private LaneProgram(PermutedFamily family, bool isPrecise, Work work)
    {
        Family = family;
        ShuffledSample shuffled = family.Shuffled;
        Draws = new(family.Arrangements, isPrecise, Plan);
        _laneWeights = new(shuffled, Draws, Plan);
        _space = SweepSpace.Take(shuffled, Plan);
        List<LaneColumn> columns = [];
        _rankings = Array.ConvertAll(family.Columns.Rankings, ranking =>
        {
            var sweeps = new RankingPlan(shuffled, _laneWeights, ranking.Cells, _space, Plan);
            for (int column = 0; column < ranking.ColumnCount; column++)
            {
                work.Check();
                columns.Add(sweeps.Add(family.Columns.Columns[ranking.FirstColumn + column], Plan));
            }

            return sweeps;
        });
        _adjustment = SubjectAdjustment.Of(shuffled, Draws, [.. columns], Plan, work);
        Rows = new(family, Draws, _laneWeights, [.. columns], Plan);
    }

    public PermutedFamily Family { get; }

    public ArenaPlan Plan { get; } = new();

    public LaneDraws Draws { get; }

    public LaneRows Rows { get; }

    /// <returns>Null where the kernel does not apply.</returns>
    public static LaneProgram? Of(PermutedFamily family, bool isPrecise, Work work)
    {
        ShuffledSample shuffled = family.Shuffled;
        double memberships = shuffled.Measurements.Sum(measurement => (double)measurement.Cells.Length),
            reads = Math.Max(shuffled.Ascending.Length, shuffled.Tables.Sum(cells => (double)cells.Length));
        return
            Math.Max(memberships, family.Columns.Columns.Length * reads) <= MostReads
            && Array.TrueForAll(family.Columns.Rankings, ranking => RankingPlan.Fits(ranking, shuffled))
            ? new(family, isPrecise, work)
            : null;
    }

    /// <summary>Whether single precision would leave too many lanes in doubt.</summary>
    public static bool NeedsPrecision(PermutedFamily family) =>
        Doubt(family.Shuffled, LaneKernel.LeastCancellation) > MostDoubt;

    /// <summary>How far the kernel's z may lie from the plain loop's, per unit of 1 + |z|.</summary>
    /// <param name="cancellation">The largest ratio of a row's magnitude to its variance that the kernel keeps.</param>
    public double Doubt(double cancellation) => Doubt(Family.Shuffled, cancellation);

    public LaneMasks Run(Arena<double> arena, int half, bool isFirst)
    {
        Draws.Widen(arena, half);
        _adjustment?.Clear(arena);
        ulong usable = Sweep(arena);
        return new(usable, usable & (_adjustment?.Run(arena, isFirst) ?? 0));
    }

    public void Row(Arena<double> arena, int index, out LaneRow<double> row)
    {
        Rows.Compute(arena, index, out row);
        row.Variance &= row.Varies;
        row.Estimate *= new VectorPair<double>(Family.Alternative == Alternative.Less ? -1 : 1);
    }

    /// <summary>Sweeps all columns under the arrangements that were drawn.</summary>
    /// <returns>The lanes that leave every cell two subjects.</returns>
    public ulong Sweep<T>(Arena<T> arena)
        where T : unmanaged
    {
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
