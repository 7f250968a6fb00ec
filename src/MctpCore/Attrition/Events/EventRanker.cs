using MctpCore.Design;

namespace MctpCore.Attrition.Events;

/// <summary>
/// Puts events and values in one order, so that every rank method applies unchanged: by the worst kind of event that a
/// subject has had, then by its time, and those without any by their values.
/// </summary>
internal sealed class EventRanker
{
    private readonly Roster _roster;
    private readonly double[] _given,
        _timeOfCell;
    private readonly EventTimes _events;
    private readonly EventScale _scale;
    private readonly double[][] _distinctTimes;
    private readonly List<double> _values = [];
    private readonly List<int> _cells = [];
    private readonly int[] _subjectsOfKind,
        _lastOfKind;
    private int _replaced,
        _afterAbsence,
        _lastAfterAbsence = -1;

    private EventRanker(Roster roster, EventTimes events, double[] values)
    {
        (_roster, _events, _given, _timeOfCell) = (roster, events, values, events.TimeOfEachCell(roster.Layout));
        string[] names = events.LeavingCounts ? [.. events.Names, EventScale.Left] : [.. events.Names];
        _scale = EventScale.For(names, values, roster.Better!.Value);
        _distinctTimes =
        [
            .. events
                .Times.Append(_timeOfCell)
                .Select(times => times.Where(time => !double.IsNaN(time)).Distinct().Order().ToArray()),
        ];
        (_subjectsOfKind, _lastOfKind) = (new int[names.Length], Buffers.Filled(names.Length, -1));
    }

    /// <param name="values">They follow the roster, and are NaN where missing.</param>
    /// <returns>The same if the roster has no events. Otherwise each subject has an entry in each cell of its group, NaN if need be.</returns>
    public static (Roster Roster, double[] Values) Apply(Roster roster, double[] values, Work work)
    {
        if (roster.Events is not { } events)
        {
            return (roster, values);
        }

        Limits.RequireMemory(
            (double)StudyReader.BytesPerObservation
                * Limits.Observations.Require(Math.Max(roster.PlannedCount, values.Length)),
            "Ranking the events at every visit"
        );
        return new EventRanker(roster, events, values).Run(work);
    }

    private (Roster, double[]) Run(Work work)
    {
        Layout layout = _roster.Layout;
        ILookup<int, Series> series = Series.Of(layout, _events.Visits?.Name).ToLookup(each => each.Group);
        int[] subjectStart = new int[_roster.SubjectCount + 1],
            measured = new int[layout.CellCount];
        int[] kinds = new int[layout.CellCount];
        double[] times = new double[layout.CellCount];
        int usual = UsualReplicates();
        for (int group = 0; group < layout.GroupCount; group++)
        {
            Series[] own = [.. series[group]];
            for (int subject = _roster.GroupStart[group]; subject < _roster.GroupStart[group + 1]; subject++)
            {
                work.CheckSometimes(subject);
                Array.Clear(measured, layout.CellsOf(group).Start.Value, layout.CellCountOf(group));
                for (int i = _roster.SubjectStart[subject]; i < _roster.SubjectStart[subject + 1]; i++)
                {
                    measured[_roster.Cell[i]] += double.IsNaN(_given[i]) ? 0 : 1;
                }

                foreach (Series each in own)
                {
                    Govern(subject, each.Cells, measured, kinds, times);
                }

                Write(subject, layout.CellsOf(group), measured, kinds, times, usual);
                subjectStart[subject + 1] = _values.Count;
            }
        }

        Roster ranked = _roster with
        {
            SubjectStart = subjectStart,
            Cell = [.. _cells],
            Events = null,
            EventScale = _scale with
            {
                LeavingCounts = _events.LeavingCounts,
                Time = _events.Visits?.Name,
                Subjects = _subjectsOfKind,
                Replaced = _replaced,
                AfterAbsence = _afterAbsence,
            },
        };
        return (ranked, [.. _values]);
    }

    /// <summary>Where every value counts alike, an event counts as the values that a subject usually has in a cell.</summary>
    private int UsualReplicates() =>
        _roster.Replicates == Replicates.Observations
            ? (int)Math.Round((double)_given.Length / _roster.SubjectsPerLevel(_roster.Layout.Cells).Sum())
            : 1;

    /// <summary>Sets the kind of event that governs each of a series' cells, or -1, and its time.</summary>
    private void Govern(int subject, int[] cells, int[] measured, int[] kinds, double[] times)
    {
        int leaves = cells.Length;
        while (_events.LeavingCounts && leaves > 0 && measured[cells[leaves - 1]] == 0)
        {
            leaves--;
        }

        for (int visit = 0; visit < cells.Length; visit++)
        {
            int cell = cells[visit];
            (kinds[cell], times[cell]) = visit >= leaves ? (_events.Names.Count, _timeOfCell[cells[leaves]]) : (-1, 0);
            for (int kind = _events.Names.Count - 1; kind >= 0; kind--)
            {
                double time = _events.Times[kind][subject];
                if (time < _timeOfCell[cell] || (time == _timeOfCell[cell] && measured[cell] == 0))
                {
                    (kinds[cell], times[cell]) = (kind, time);
                }
            }

            if (visit > 0 && kinds[cell] >= 0 && kinds[cells[visit - 1]] < 0 && measured[cells[visit - 1]] == 0)
            {
                (_afterAbsence, _lastAfterAbsence) = (_afterAbsence + (_lastAfterAbsence == subject ? 0 : 1), subject);
            }
        }
    }

    private void Write(int subject, Range cells, int[] measured, int[] kinds, double[] times, int usual)
    {
        int next = _roster.SubjectStart[subject];
        for (int cell = cells.Start.Value; cell < cells.End.Value; cell++)
        {
            int kind = kinds[cell];
            for (; next < _roster.SubjectStart[subject + 1] && _roster.Cell[next] == cell; next++)
            {
                if (kind < 0 && !double.IsNaN(_given[next]))
                {
                    Add(cell, _given[next], 1);
                }
            }

            if (kind >= 0)
            {
                double[] distinct = _distinctTimes[kind];
                double earliness = 1 - ((Array.BinarySearch(distinct, times[cell]) + 1.0) / distinct.Length);
                Add(cell, _scale.StandIn(kind, earliness), measured[cell] > 0 ? measured[cell] : usual);
                _replaced += measured[cell];
                (_subjectsOfKind[kind], _lastOfKind[kind]) = (
                    _subjectsOfKind[kind] + (_lastOfKind[kind] == subject ? 0 : 1),
                    subject
                );
            }
            else if (measured[cell] == 0)
            {
                Add(cell, double.NaN, 1);
            }
        }
    }

    private void Add(int cell, double value, int count)
    {
        for (int i = 0; i < count; i++)
        {
            _cells.Add(cell);
            _values.Add(value);
        }
    }
}
