using MctpCore.Reference.Counting;
using MctpCore.Reference.Permutation.Kernel;

namespace MctpCore.Reference.Permutation;

/// <summary>A family's arrangements for counting: by the vector kernel, or by the plain loop alone where that is faster.</summary>
internal sealed class ArrangementSource : ReplicateSource
{
    private const double NanosecondsPerCycle = 0.3;

    // What a statistic loses when it is stored in single precision.
    private const double RoundingDoubt = 1e-6;

    private readonly PermutedFamily _family;
    private readonly Work _work;
    private readonly LaneProgram? _program;
    private readonly float _mostCancellation;
    private readonly double _doubt = RoundingDoubt;

    public ArrangementSource(PermutedFamily family, Work work)
        : this(family, LaneProgram.Of(family, mostCycles: PlainCycles(family), work), work) { }

    /// <param name="program">Null for the plain loop alone.</param>
    public ArrangementSource(PermutedFamily family, LaneProgram? program, Work work)
    {
        (_family, _program, _work) = (family, program, work.Stage(0, 0));
        NanosecondsPerTile = NanosecondsPerCycle * Tile.Width * (program?.Cycles ?? PlainCycles(family));
        if (program is not null)
        {
            var kernel = new LaneKernel(program, Recorder(), mostCancellation: null);
            (_mostCancellation, _doubt) = (kernel.MostCancellation, program.Doubt(kernel.MostCancellation));
            Return(kernel);
        }
    }

    public override Resampling Resampling => _family.Arrangements.Resampling;

    public override int StatisticCount => _family.StatisticCount;

    public override bool TwoSided => _family.IsTwoSided;

    public override double NanosecondsPerTile { get; }

    public override double Doubt(double statistic) =>
        double.IsFinite(statistic) ? _doubt * (1 + Math.Abs(statistic)) : 0;

    public override PlainLoop NewPlain() =>
        new RecordedArrangement(new(_family, _work), KnownStatistics.For(_family), _work);

    protected override IKernel NewKernel() =>
        _program is null ? Recorder() : new LaneKernel(_program, Recorder(), _mostCancellation);

    /// <summary>A rough cost of one arrangement.</summary>
    private static double PlainCycles(PermutedFamily family)
    {
        (SweptColumns columns, ShuffledSample shuffled) = (family.Columns, family.Shuffled);
        double values = shuffled.Ascending.Length,
            subjects = shuffled.Roster.SubjectCount;
        return (25 * values)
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
