using MctpCore.Design;

namespace MctpCore.Attrition.Weighting;

/// <summary>A sample's weights after those who left or missed a visit have handed theirs on, and the way back to influences.</summary>
internal sealed class HandedWeights
{
    private const int BytesPerPlannedValue = 120;

    private readonly Roster _roster;
    private readonly Series[] _series;

    // For each cell: of those who are never seen again, and of those who miss this visit alone.
    private readonly Handing?[] _forGood,
        _forOnce;

    public HandedWeights(Sample sample, AtRandom rule, Work work)
    {
        (_roster, _series) = (sample.Roster, Series.Of(sample.Layout, rule.Time));
        Limits.RequireMemory(BytesPerPlannedValue * _roster.PlannedCount, "The weights for the missing values");
        CellValues[] observed = CellValues.Of(_roster, sample.Values, sample.Sorted(work), work);
        Cells = new WeightedCell[observed.Length];
        (_forGood, _forOnce) = (new Handing?[observed.Length], new Handing?[observed.Length]);
        foreach (Series series in _series)
        {
            Weigh(series, observed, rule.WorstShare(series.Group), work);
        }
    }

    public WeightedCell[] Cells { get; }

    public static InputException NobodyLeft(Layout layout, int cell, string who) =>
        new(
            $"At {layout.Cells.Describe(cell)}, {who} is left with a value to stand in for those who are missing. "
                + "Leave out the rows of that level, or count those who left as the worst with missing \"worst\"."
        );

    /// <summary>The predictors that a cell had too few subjects for.</summary>
    public IEnumerable<string> Dropped(int cell) =>
        (_forGood[cell]?.Dropped ?? []).Union(_forOnce[cell]?.Dropped ?? []);

    /// <summary>Undoes the handings, the last first. All is linear in the slopes, so one pass serves all visits.</summary>
    /// <param name="slopes">Of an estimate in each cell's weights, or null for a cell that it does not involve.</param>
    /// <param name="influence">Zeros, which become each subject's influence on the estimate.</param>
    /// <param name="space">Three times as long as the largest group.</param>
    public void Influence(double[]?[] slopes, Span<double> influence, Span<double> space, Work work)
    {
        foreach (Series series in _series)
        {
            int size = _roster.GroupSize(series.Group),
                last = Array.FindLastIndex(series.Cells, cell => slopes[cell] is not null);
            if (last < 0)
            {
                continue;
            }

            Span<double> psi = influence[_roster.SubjectsOf(series.Group)],
                total = space[..size],
                once = space.Slice(size, size),
                spare = space.Slice(2 * size, size);
            total.Clear();
            double worst = 0;
            for (int visit = last; visit >= 0; visit--)
            {
                work.Check();
                int cell = series.Cells[visit];
                if (slopes[cell] is { } own && _forOnce[cell] is { } handing)
                {
                    once.Clear();
                    worst += Cells[cell].AddSlopes(own, once);
                    handing.Undo(once, 0, psi, spare);
                    Spans.AddScaled(total, 1, once);
                }
                else if (slopes[cell] is not null)
                {
                    worst += Cells[cell].AddSlopes(slopes[cell], total);
                }

                _forGood[cell]?.Undo(total, worst, psi, spare);
            }

            Spans.AddScaled(psi, 1.0 / size, total);
            Spans.Centre(psi);
        }
    }

    private void Weigh(Series series, CellValues[] observed, double worstShare, Work work)
    {
        int size = _roster.GroupSize(series.Group);
        double[] weights = Buffers.Filled(size, 1.0 / size);
        double worst = 0;
        foreach (Visit visit in History.Of(_roster, observed, series, work))
        {
            Handing? Hand(int[] givers, Func<int[]> takers, double[] from, double share) =>
                givers.Length == 0 ? null
                : takers() is [_, ..] some ? new(givers, some, visit.Predictors, from, share, work)
                : throw NobodyLeft(_roster.Layout, visit.Cell, "nobody");

            worst += worstShare * visit.Leaving.Sum(subject => weights[subject]);
            _forGood[visit.Cell] = Hand(visit.Leaving, () => visit.Staying, weights, worstShare);
            double[] here = visit.Absent.Length == 0 ? weights : [.. weights];
            _forOnce[visit.Cell] = Hand(visit.Absent, visit.Present, here, 0);
            Cells[visit.Cell] = new(observed[visit.Cell], here, worst, _roster.Replicates);
        }
    }
}
