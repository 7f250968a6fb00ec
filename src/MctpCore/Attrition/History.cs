using MctpCore.Design;

namespace MctpCore.Attrition;

/// <summary>Who is where at one visit. Subjects count within their group, and those who have had an event are in no list.</summary>
/// <param name="Leaving">Those who were last seen at the visit before, or never if this is the first.</param>
/// <param name="Staying">Those who are seen now or later.</param>
/// <param name="Absent">Those of them who miss this visit.</param>
/// <param name="Predictors">In the order of their importance. They hold only until the next visit is asked for.</param>
internal sealed record Visit(int Cell, int[] Leaving, int[] Staying, int[] Absent, Predictor[] Predictors)
{
    public int[] Present() => Array.FindAll(Staying, subject => Array.BinarySearch(Absent, subject) < 0);
}

/// <summary>Walks along a series, and keeps what is known of each subject before each visit.</summary>
internal sealed class History
{
    public const string Latest = "latest value",
        Earlier = "earlier values";

    private readonly Roster _roster;
    private readonly CellValues[] _cells;
    private readonly Series _series;
    private readonly Work _work;
    private readonly double[] _latest,
        _earlierMean;
    private readonly int[] _scoreCounts;
    private int _length;

    private History(Roster roster, CellValues[] cells, Series series, Work work)
    {
        (_roster, _cells, _series, _work) = (roster, cells, series, work);
        int size = roster.GroupSize(series.Group);
        (_latest, _earlierMean, _scoreCounts) = (new double[size], new double[size], new int[size]);
    }

    public static IEnumerable<Visit> Of(Roster roster, CellValues[] cells, Series series, Work work) =>
        new History(roster, cells, series, work).Visits();

    private IEnumerable<Visit> Visits()
    {
        Range subjects = _roster.SubjectsOf(_series.Group);
        Covariate? baseline = _roster.Covariates.FirstOrDefault(covariate =>
            covariate.BaselineOf is "" || covariate.BaselineOf == _series.Label
        );
        Predictor[] covariates =
        [
            .. _roster
                .Covariates.Where(covariate => !ReferenceEquals(covariate, baseline))
                .Select(covariate => Predictor.Of(covariate, subjects, _work)),
        ];
        if (baseline is not null)
        {
            Remember(Predictor.ScoresOf(baseline.Values[subjects], _work));
        }

        (int[] lastSeen, int[] firstEvent) = Milestones();
        int[] counts = new int[lastSeen.Length];
        double[] scores = new double[lastSeen.Length];
        List<int> leaving = [],
            staying = new(lastSeen.Length),
            absent = [];
        for (int visit = 0; visit < _series.Cells.Length; visit++)
        {
            _work.Check();
            CellValues cell = _cells[_series.Cells[visit]];
            Array.Fill(scores, double.NaN);
            Array.Clear(counts);
            Predictor.MeanScores(cell.Values, cell.Members, scores, counts, _work);
            for (int subject = 0; subject < lastSeen.Length; subject++)
            {
                if (lastSeen[subject] == visit - 1)
                {
                    leaving.Add(subject);
                }
                else if (lastSeen[subject] >= visit && firstEvent[subject] > visit)
                {
                    staying.Add(subject);
                    if (counts[subject] == 0)
                    {
                        absent.Add(subject);
                    }
                }
            }

            Predictor[] own = [new(Latest, [_latest]), new(Earlier, [_earlierMean])];
            yield return new(
                _series.Cells[visit],
                [.. leaving],
                [.. staying],
                [.. absent],
                [.. own.Take(_length), .. covariates]
            );
            Remember(scores);
            leaving.Clear();
            staying.Clear();
            absent.Clear();
        }
    }

    /// <summary>Each subject's last visit or -1, and the first that an event governs.</summary>
    private (int[] LastSeen, int[] FirstEvent) Milestones()
    {
        int[] last = Buffers.Filled(_latest.Length, -1),
            firstEvent = Buffers.Filled(_latest.Length, int.MaxValue);
        for (int visit = 0; visit < _series.Cells.Length; visit++)
        {
            (double[] values, int[] members, _) = _cells[_series.Cells[visit]];
            for (int i = 0; i < members.Length; i++)
            {
                last[members[i]] = visit;
                if (_roster.EventScale?.IsEvent(values[i]) == true)
                {
                    firstEvent[members[i]] = Math.Min(firstEvent[members[i]], visit);
                }
            }
        }

        return (last, firstEvent);
    }

    /// <summary>A subject's only score stands in for its earlier ones too.</summary>
    private void Remember(double[] scores)
    {
        _length++;
        for (int subject = 0; subject < scores.Length; subject++)
        {
            if (!double.IsNaN(scores[subject]))
            {
                int earlier = _scoreCounts[subject]++;
                ref double mean = ref _earlierMean[subject];
                mean = earlier == 0 ? scores[subject] : mean + ((_latest[subject] - mean) / earlier);
                _latest[subject] = scores[subject];
            }
        }
    }
}
