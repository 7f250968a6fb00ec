using MctpCore.Design;

namespace MctpCore.Effects.Stratified;

/// <summary>
/// The units under strata, all in one group. A stratum's subjects are units if they can show its variance, which needs two
/// in each cell that it has. Any other stratum is one unit as a whole. Those come last.
/// </summary>
internal sealed class StratumUnits : Units
{
    // The first unit of each group's subjects in each stratum, and their total.
    private readonly int[] _runStart;
    private readonly int[] _ofStratum;

    private StratumUnits(int count, int[] ofSubject, int[] ofStratum, int[] runStart)
        : base([0, Math.Max(2, count)]) =>
        (RealCount, OfSubject, _ofStratum, _runStart) = (count, ofSubject, ofStratum, runStart);

    /// <summary>A lone unit has a companion without influence, so that sums over the group are defined.</summary>
    public int RealCount { get; }

    public int[] OfSubject { get; }

    /// <param name="isWhole">For each stratum.</param>
    public static StratumUnits Of(Roster roster, bool[] isWhole)
    {
        Strata strata = roster.Strata!;
        int[] ofSubject = new int[roster.SubjectCount],
            ofStratum = Buffers.Filled(strata.Count, -1);
        List<int> runStart = [];
        int count = 0;
        for (int group = 0; group < roster.Layout.GroupCount; group++)
        {
            for (int subject = roster.GroupStart[group], last = -1; subject < roster.GroupStart[group + 1]; subject++)
            {
                if (!isWhole[strata.OfSubject[subject]])
                {
                    runStart.AddRange(strata.OfSubject[subject] == last ? [] : [count]);
                    (ofSubject[subject], last) = (count++, strata.OfSubject[subject]);
                }
            }
        }

        runStart.Add(count);
        for (int stratum = 0; stratum < isWhole.Length; stratum++)
        {
            ofStratum[stratum] = isWhole[stratum] ? count++ : -1;
        }

        for (int subject = 0; subject < ofSubject.Length; subject++)
        {
            ofSubject[subject] = ofStratum[strata.OfSubject[subject]] is >= 0 and var whole
                ? whole
                : ofSubject[subject];
        }

        return new(count, ofSubject, ofStratum, [.. runStart]);
    }

    /// <summary>A whole stratum's influence on a weighted mean. The root makes up for its own pull on that mean.</summary>
    public static double Influence(double share, double deviation) =>
        share < 1 ? share * deviation / Math.Sqrt(1 - share) : 0;

    /// <returns>-1 if its subjects are the units.</returns>
    public int OfStratum(int stratum) => _ofStratum[stratum];

    /// <summary>
    /// Gives subjects' influences the factor sqrt(n / (n - 1)) of their run, and takes off all that of the one group.
    /// The variance is then the plain sum of the squares that were meant.
    /// </summary>
    public void Settle(Span<double> influence)
    {
        double common = 1 / Math.Sqrt(Correction(Count));
        for (int run = 0; run < _runStart.Length; run++)
        {
            Span<double> own = influence[Run(run)];
            Spans.Scale(own, run + 1 < _runStart.Length ? common * Math.Sqrt(Correction(own.Length)) : common);
        }
    }

    /// <summary>The degrees of freedom come from the runs, as a row may rest on a few of the strata.</summary>
    public override (double Variance, double Df) Variance(ReadOnlySpan<double> influence)
    {
        double sum = 0,
            reciprocal = 0;
        for (int run = 0; run < _runStart.Length; run++)
        {
            ReadOnlySpan<double> own = influence[Run(run)];
            double squares = Spans.Dot(own, own);
            sum += squares;
            reciprocal += squares * squares / Math.Max(1, own.Length - 1);
        }

        return (Correction(Count) * sum, sum * sum / reciprocal);
    }

    public override void Centre(Span<double> influence)
    {
        for (int run = 0; run + 1 < _runStart.Length; run++)
        {
            Spans.Centre(influence[Run(run)]);
        }
    }

    /// <summary>A whole stratum takes the first position that any of its subjects has.</summary>
    public override (int[] GroupStart, int[] Positions)? Among(Roster design, int[]? subjectPositions)
    {
        int[] positions = Buffers.Filled(RealCount, int.MaxValue);
        for (int subject = 0; subject < OfSubject.Length; subject++)
        {
            positions[OfSubject[subject]] = Math.Min(
                positions[OfSubject[subject]],
                subjectPositions?[subject] ?? subject
            );
        }

        return ([0, design.SubjectCount], positions);
    }

    /// <summary>The last holds the whole strata.</summary>
    private Range Run(int run) => _runStart[run]..(run + 1 < _runStart.Length ? _runStart[run + 1] : Count);
}
