using MctpCore.Features;
using MctpCore.Reference.Counting;
using MctpCore.Reference.Permutation.Kernel;
using MctpCore.Reference.Permutation.Kernel.Precise;

namespace MctpCore.Reference.Permutation;

/// <summary>
/// A family's arrangements by a kernel in double precision, which decides its own doubtful lanes. That suits strata, whose
/// statistics often tie, covariates, whose plain loop is slow, and samples too large for single precision.
/// </summary>
internal sealed class PreciseSource : ReplicateSource
{
    // An address has 32 bits, and a pair of vectors up to 128 bytes.
    private const long MostPairs = 1 << 25;

    private readonly IPreciseProgram _program;
    private readonly Work _work;

    public PreciseSource(IPreciseProgram program, Work work)
    {
        (_program, _work) = (program, work.Stage(0, 0));
        program.Plan.RequireMemory(work);
    }

    public override Resampling Resampling => _program.Family.Arrangements.Resampling;

    public override int StatisticCount => _program.Family.StatisticCount;

    public override bool TwoSided => _program.Family.IsTwoSided;

    public override double NanosecondsPerTile =>
        ArrangementSource.NanosecondsPerCycle * 2 * Tile.Vectors * _program.Plan.Cycles;

    /// <returns>Null where the family's estimator has no twin.</returns>
    public static IPreciseProgram? ProgramFor(PermutedFamily family, Work work)
    {
        IPreciseProgram? program =
            (family.Features & ~(Feature.Strata | Feature.Covariates)) != 0 || !LaneDraws.Fits(family.Arrangements)
                ? null
            : family.Features != Feature.None && family.Shuffled.LosesSubjects ? null
            : family.HasStrata ? Shortcut(family, work) ?? StrataProgram.Of(family, work)
            : LaneProgram.Of(family, isPrecise: true, work);
        return program?.Plan.Length < MostPairs ? program : null;
    }

    /// <summary>Only the last steps are taken in single precision, for counting.</summary>
    public override double Doubt(double statistic) =>
        double.IsFinite(statistic)
            ? (2e-6 + (_program.Family.IsPooled ? 1e-7 * _program.Family.RowOrder.Length : 0))
                * (1 + Math.Abs(statistic))
            : 0;

    public override PlainLoop NewPlain() => _program.Family.NewPlain(_work);

    public override double[] Maxima(int[] replicates, Work work)
    {
        var kernel = (PreciseKernel)Take();
        double[] maxima = [.. replicates.Chunk(Tile.Width).SelectMany(kernel.Maxima)];
        Return(kernel);
        return maxima;
    }

    protected override IKernel NewKernel() => new PreciseKernel(_program, _work);

    /// <summary>The commonest stratified designs need only a few sums, and no unit's influence.</summary>
    private static IPreciseProgram? Shortcut(PermutedFamily family, Work work) =>
        family.Features == Feature.Strata
            ? BlockProgram.Of(family, work) ?? (IPreciseProgram?)SiteProgram.Of(family, work)
            : null;
}
