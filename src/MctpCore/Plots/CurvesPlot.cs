using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>
/// Medians and quartiles along a factor. The numbers observed stand in rows beneath them, and the marks of a comparison of the
/// curves in rows above. Each row is named by its curves' symbols, which take less room than their names.
/// </summary>
internal sealed class CurvesPlot
{
    // Of the x axis. More numbers than fit at this distance could not be read.
    private const double KeyWidth = 0.04,
        LeastDistance = 1 / 30.0;

    private readonly DataValues _data;
    private readonly Arrangement _arrangement;
    private readonly PlotRequest _request;
    private readonly Variables _cells;
    private readonly Intervals _quartiles;
    private readonly Extent _extent;
    private readonly bool _hasInfinities;
    private readonly List<Key> _keys = [];
    private readonly List<Line> _rules = [];

    public CurvesPlot(DataValues data, Arrangement arrangement, PlotRequest request)
    {
        (_data, _arrangement, _request, _cells) = (data, arrangement, request, data.Cells("boxes"));
        StoredTable boxes = data.Tables["boxes"];
        (double[] low, double[] median, double[] high) = (
            boxes.Numbers("q1"),
            boxes.Numbers("median"),
            boxes.Numbers("q3")
        );
        double[] all = [.. low, .. median, .. high];
        (_extent, _hasInfinities) = (data.ExtentOf(all, request), Array.Exists(all, double.IsInfinity));
        Bar[] bars =
        [
            .. median.Select(
                (value, i) => new Bar(_extent.Clamp(value), _extent.Clamp(low[i]), _extent.Clamp(high[i]))
            ),
        ];
        _quartiles = new(bars, $"{data.Response}\n(median and quartiles)", [], _extent.IsLog);
    }

    public Picture Build(Compared? compared)
    {
        bool inRows = _arrangement.Roles.IsDodged && compared?.Term.SequenceEqual([_arrangement.Roles.Colour]) == true;
        Entry[] marks = inRows ? Marks(compared!) : [];
        int markRows = marks.DistinctBy(mark => mark.Curves).Count(),
            countRows = _arrangement.DodgeCount + 1;
        Brackets.RequireTiers(markRows, _request);
        double share = Math.Min(0.075, 1.2 / (markRows + countRows));
        Extent inner = _extent.Widened(0.05);
        Picture picture = ProfilePlot.Of(_arrangement, _cells, _quartiles, isJoined: true) with
        {
            Kind = "curves",
            Y = new(
                inner.Below((countRows + 0.3) * share),
                inner.Above((markRows > 0 ? markRows + 0.3 : 0) * share),
                inner.IsLog
            ),
            AddedHeight = (markRows + countRows) * share,
            LineHeight = share,
        };
        Extent Beneath(int row) => new(inner.Below((row + 1.1) * share), inner.Below((row + 0.2) * share));
        Extent Above(int row) =>
            new(inner.Above((markRows - row - 0.8) * share), inner.Above((markRows - row + 0.1) * share));

        bool namesMarks = _arrangement.Series.Length > 2 || _request.Labels == Labelling.Letters;
        Label[] counts = InRows(Counts(), row => Beneath(row + 1), _arrangement.Roles.IsDodged),
            labels = InRows(marks, Above, namesMarks);
        Extent x = _arrangement.Limits with
        {
            Low = Math.Min(
                _arrangement.Limits.Low,
                _keys.Select(key => key.X - (KeyWidth * Width / 2)).Append(double.PositiveInfinity).Min()
            ),
        };
        int[] panels = Buffers.Indices(_arrangement.Titles.Length);
        foreach (double y in markRows > 0 ? [inner.Low, inner.High] : new[] { inner.Low })
        {
            _rules.AddRange(panels.Select(panel => new Line(panel, x.Low, y, x.High, y)));
        }

        Extent heading = new(x.Low + (0.01 * Width), x.High);
        Key[] keys = [.. _keys];
        picture = (picture with { X = x })
            .With(
                Label.Table(
                    "counts",
                    [
                        .. panels.Select(panel => new Label(panel, "Subjects observed", heading, Beneath(0), 0)),
                        .. counts,
                    ],
                    _arrangement.Titles
                ),
                Line.Table("rules", [.. _rules], _arrangement.Titles),
                new Table(
                    "keys",
                    keys.Factor("panel", key => key.Panel, _arrangement.Titles),
                    keys.Factor("series", key => key.Series, _arrangement.Series),
                    keys.Numbers("x", key => key.X),
                    keys.Numbers("y", key => key.Y)
                ),
                _data.Ticks(inner)
            )
            .Captioned(
                _hasInfinities ? "Infinite values are drawn at the edge" : null,
                markRows > 0 && namesMarks && _request.Labels != Labelling.Letters
                    ? "Each top row compares the curves of its two symbols"
                    : null
            );
        return compared is null ? picture
            : inRows ? picture.With(Label.Table("labels", labels, _arrangement.Titles))
            : Brackets.Add(picture, compared, _arrangement, _arrangement.NarrowStep, _extent, _request);
    }

    private double Width => _arrangement.Limits.High - _arrangement.Limits.Low;

    private Entry[] Counts()
    {
        double last = double.NegativeInfinity;
        HashSet<double> named = [];
        foreach (double tick in _arrangement.Ticks.Order().Where(tick => tick - last >= LeastDistance * Width))
        {
            named.Add(last = tick);
        }

        int[] subjects = _data.SubjectCounts(withEvents: false);
        return
        [
            .. _arrangement
                .Place(_cells, 0)
                .Select(
                    (at, i) =>
                        new Entry(at, (_arrangement.Roles.IsDodged ? at.Series : 0, -1), Wording.Count(subjects[i]))
                )
                .Where(entry => named.Contains(entry.At.X)),
        ];
    }

    private Entry[] Marks(Compared compared)
    {
        if (_request.Labels == Labelling.Letters)
        {
            (Variables cells, string[] letters) = compared.Letters();
            return
            [
                .. _arrangement
                    .Place(cells, 0)
                    .Select((at, i) => new Entry(at, (at.Series, -1), letters[i]))
                    .Where(entry => entry.At.Panel >= 0),
            ];
        }

        (int[] rows, Variables first, Variables second) = compared.Pairs();
        (Position[] others, string[] texts) = (_arrangement.Place(second, 0), compared.Texts(rows));
        return
        [
            .. _arrangement
                .Place(first, 0)
                .Select((at, i) => new Entry(at, (at.Series, others[i].Series), texts[i]))
                .Where(entry => entry.At.Panel >= 0),
        ];
    }

    /// <summary>Sets the entries of the same curves in one row, and adds that row's symbols to the keys.</summary>
    private Label[] InRows(Entry[] entries, Func<int, Extent> heightOfRow, bool withKeys)
    {
        (int, int)[] rows = [.. entries.Select(entry => entry.Curves).Distinct().Order()];
        Extent Height(Entry entry) => heightOfRow(Array.BinarySearch(rows, entry.Curves));
        foreach (Entry entry in withKeys ? entries.DistinctBy(entry => (entry.At.Panel, entry.Curves)) : [])
        {
            int[] curves = entry.Curves.Second < 0 ? [entry.Curves.First] : [entry.Curves.Second, entry.Curves.First];
            double y = (Height(entry) with { IsLog = _extent.IsLog }).Middle;
            _keys.AddRange(
                curves.Select(
                    (series, i) =>
                        new Key(entry.At.Panel, series, _arrangement.Limits.Low - ((i + 0.4) * KeyWidth * Width), y)
                )
            );
        }

        double[] used = [.. entries.Select(entry => entry.At.X).Distinct()];
        return Array.ConvertAll(entries, entry => new Label(
            entry.At.Panel,
            entry.Text,
            _arrangement.RoomAt(entry.At.X, used),
            Height(entry)
        ));
    }

    /// <param name="Curves">The series that its row is about. The second is -1 if there is one.</param>
    private sealed record Entry(Position At, (int First, int Second) Curves, string Text);

    private sealed record Key(int Panel, int Series, double X, double Y);
}
