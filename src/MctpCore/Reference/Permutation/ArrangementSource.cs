using MctpCore.Features;
using MctpCore.Reference.Counting;
using MctpCore.Reference.Permutation.Kernel;

namespace MctpCore.Reference.Permutation;

/// <summary>A family's arrangements for counting: by the vector kernel, or by the plain loop alone where that is faster.</summary>
internal sealed class ArrangementSource : ReplicateSource
{
    public const double NanosecondsPerCycle = 0.3;

    // Beyond this many pairs of vectors, a kernel of plain ranks waits for memory longer than their plain loop computes.
    private const double MostPairs = 1 << 19;

    // What a statistic loses when it is stored in single precision.
    private const double RoundingDoubt = 1e-6;

    private readonly PermutedFamily _family;
    private readonly Work _work;
    private readonly LaneProgram? _program;
    private readonly float _mostCancellation;
    private readonly double _doubt = RoundingDoubt;

    /// <param name="program">Null for the plain loop alone.</param>
    public ArrangementSource(PermutedFamily family, LaneProgram? program, Work work)
    {
        (_family, _program, _work) = (family, program, work.Stage(0, 0));
        NanosecondsPerTile =
            NanosecondsPerCycle * (program?.Plan.Cycles * Tile.Vectors ?? Tile.Width * PlainCycles(family));
        if (program is not null)
        {
            program.Plan.RequireMemory(work);
            var kernel = new LaneKernel(program, Recorder(), mostCancellation: null);
            (_mostCancellation, _doubt) = (kernel.MostCancellation, program.Doubt(kernel.MostCancellation));
            Return(kernel);
        }
    }

    public override Resampling Resampling => _family.Arrangements.Resampling;

    public override int StatisticCount => _family.StatisticCount;

    public override bool TwoSided => _family.IsTwoSided;

    public override double NanosecondsPerTile { get; }

    /// <summary>The fastest source that serves the family. The choice is the same on every processor.</summary>
    public static ReplicateSource Of(PermutedFamily family, Work work)
    {
        bool isPlain = family.Features == Feature.None;

        // Adjusting costs the plain path more than it does the kernel, whatever the design.
        bool Pays(ArenaPlan plan, double lanes) =>
            family.Features.HasFlag(Feature.Covariates)
            || (plan.Cycles / lanes <= PlainCycles(family) && (!isPlain || plan.Length <= MostPairs));
        if (!isPlain || LaneProgram.NeedsPrecision(family))
        {
            return PreciseSource.ProgramFor(family, work) is { } precise && Pays(precise.Plan, lanes: 4)
                ? new PreciseSource(precise, work)
                : new ArrangementSource(family, program: null, work);
        }

        LaneProgram? program = LaneDraws.Fits(family.Arrangements)
            ? LaneProgram.Of(family, isPrecise: false, work)
            : null;
        return new ArrangementSource(
            family,
            program is not null && Pays(program.Plan, lanes: 8) ? program : null,
            work
        );
    }

    public override double Doubt(double statistic) =>
        double.IsFinite(statistic) ? _doubt * (1 + Math.Abs(statistic)) : 0;

    public override PlainLoop NewPlain() =>
        new RecordedArrangement(_family.NewPlain(_work), KnownStatistics.For(_family), _work);

    protected override IKernel NewKernel() =>
        _program is null ? Recorder() : new LaneKernel(_program, Recorder(), _mostCancellation);

    /// <summary>A rough cost of one arrangement.</summary>
    private static double PlainCycles(PermutedFamily family)
    {
        (SweptColumns columns, ShuffledSample shuffled) = (family.Columns, family.Shuffled);
        double values = shuffled.Ascending.Length,
            subjects = shuffled.Roster.SubjectCount;
        return (
                family.Features == Feature.None
                    ? 0
                    : 30_000 + (300 * values) + (30 * values * shuffled.Layout.CellCount)
            )
            + (25 * values)
            + columns.Rankings.Sum(ranking =>
                (5 * values)
                + (ranking.ColumnCount * subjects)
                + (values * ranking.Cells.Length / shuffled.Layout.CellCount * (30 + (5 * ranking.ColumnCount)))
            )
            + columns.Rows.Sum(row =>
                200 + (subjects * (1 + row.Levels.Length) / 2) + (30.0 * shuffled.Layout.GroupCount)
            );
    }

    private PlainKernel Recorder() => new(_family, remembers: _program is not null, _work);
}
