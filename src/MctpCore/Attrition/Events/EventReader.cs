using System.Globalization;
using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Attrition.Events;

/// <summary>Takes each subject's time of an event from the rows that give it.</summary>
/// <param name="visits">Null without a within factor. Any time then counts, and a flag will do.</param>
internal sealed class EventReader(Column column, VisitTimes? visits, Work work)
{
    private const string Censored =
        "Times that are censored at random are not covered. Leave the time empty where the event did not happen, or use survival analysis.";

    /// <param name="subjectOfRow">Negative for a row of no subject.</param>
    /// <param name="subjectAt">Names the subject of a row.</param>
    /// <returns>NaN where the event did not happen by the last visit.</returns>
    public double[] Read(int[] subjectOfRow, int subjects, Func<int, string> subjectAt, List<string> warnings)
    {
        double[] ofRow = TimesOfRows(),
            times = Buffers.Filled(subjects, double.NaN);
        int[] firstRow = new int[subjects];
        for (int row = 0; row < ofRow.Length; row++)
        {
            work.CheckSometimes(row);
            int subject = subjectOfRow[row];
            if (subject < 0 || double.IsNaN(ofRow[row]) || times[subject] == ofRow[row])
            {
                continue;
            }

            (times[subject], firstRow[subject]) = double.IsNaN(times[subject])
                ? (ofRow[row], row)
                : throw new InputException(
                    $"{subjectAt(row)} has two times of the event {Quote(column.Name)}: {AsGiven(firstRow[subject])}, and {AsGiven(row)} in {Row(row)}. "
                        + "Give each subject the time at which it first happened."
                );
        }

        if (!Spans.ContainsNaN(times))
        {
            string finding = $"Every subject has a time of the event {Quote(column.Name)}";
            warnings.Add(
                visits is null
                    ? throw new InputException($"{finding}, so that no value would count. {Censored}")
                    : $"{finding}, and each is taken to have had it. {Censored}"
            );
        }

        double last = visits?.Last ?? double.PositiveInfinity;
        if (ValueRange.Of(times).Least is var earliest && double.IsFinite(earliest) && earliest > last)
        {
            warnings.Add(
                $"All times of the event {Quote(column.Name)} lie after the last visit, at {Number(last)}, so none counts. "
                    + $"Check that they are in the units of {Quote(visits!.Name)}."
            );
        }

        return Array.ConvertAll(times, time => time <= last ? time : double.NaN);
    }

    private static bool? Flag(string text) =>
        Words.Flag(text)
        ?? text.Trim().ToLowerInvariant() switch
        {
            "yes" or "y" => true,
            "no" or "n" => false,
            _ => null,
        };

    private string AsGiven(int row) =>
        column.HasLabels ? Quote(column.Text(row)) : Number(ResponseValues.Numeric(column).Span[row]);

    private double[] TimesOfRows()
    {
        bool[] used = column.HasLabels ? column.UsedLabels() : [];
        string[] texts = [.. column.Labels.Where((label, code) => used[code] && !Words.MeansMissing(label))];
        bool areWords = texts.Length > 0 && Array.TrueForAll(texts, text => Flag(text) is not null);
        double[] times = column.HasLabels
            ? FromLabels(used, texts, areWords)
            : ResponseValues.Numeric(column).ToArray();

        // Among visits, a few times of 0 or 1 are times. A column full of them is a flag.
        bool isFlag =
            areWords
            || column.Kind == ColumnKind.Flags
            || (
                Array.TrueForAll(times, time => time is 0 or 1 || (visits is null && double.IsNaN(time)))
                && Array.Exists(times, time => time == 0)
            );
        if (isFlag)
        {
            return visits is null || !times.Contains(1)
                ? Array.ConvertAll(times, flag => flag == 1 ? 0 : double.NaN)
                : throw new InputException(
                    $"The event {Quote(column.Name)} is a flag, which does not say when it happened. Give {Expected()}, and leave it empty where it did not happen."
                );
        }

        double earliest = Math.Min(0, visits?.First ?? 0);
        bool needsLevels = !column.HasLabels && visits?.AreNumbers == false;
        int row = Array.FindIndex(times, time =>
            time < earliest || double.IsInfinity(time) || (needsLevels && !double.IsNaN(time))
        );
        return row < 0 ? times : throw NoTime(row);
    }

    private double[] FromLabels(bool[] used, string[] texts, bool areWords)
    {
        double[]? positions = null;
        double Time(string text, int code) =>
            areWords ? (Flag(text) == true ? 1 : 0)
            : IsCensored(text) ? double.NaN
            : visits is not null ? visits.Read(text)
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
            : column.Kind == ColumnKind.Ordered ? code + 2
            : texts.Length > Limits.Cells.Maximum ? double.NaN
            : (positions ??= LevelOrder.Positions([.. texts.Distinct()]))[texts.Distinct().ToList().IndexOf(text)];

        Dictionary<string, double> known = [];
        double[] ofCode = Buffers.Filled(used.Length, double.NaN);
        for (int code = 0; code < used.Length; code++)
        {
            work.CheckSometimes(code);
            string text = column.Labels[code];
            if (used[code] && !Words.MeansMissing(text) && !known.TryGetValue(text, out ofCode[code]))
            {
                ofCode[code] = known[text] =
                    Time(text, code) is var time && !double.IsNaN(time)
                        ? time
                        : throw NoTime(column.Integers.Span.IndexOf(code));
            }
        }

        return Array.ConvertAll(column.Integers.ToArray(), code => code < 0 ? double.NaN : ofCode[code]);
    }

    private bool IsCensored(string text) =>
        (text.TrimEnd().EndsWith('+') || Bound.Split(text).Side > 0) && visits?.Levels.Contains(text) != true;

    private string Expected() =>
        visits is null ? "the time since the start as a number, or a flag"
        : visits.AreNumbers
            ? $"a number on the scale of {Quote(visits.Name)}, or one of its levels ({QuotedList(visits.Levels)})"
        : $"one of the levels of {Quote(visits.Name)}, which are no numbers ({QuotedList(visits.Levels)})";

    private InputException NoTime(int row) =>
        new(
            $"The event {Quote(column.Name)} has {AsGiven(row)} in {Row(row)}, which is no time. "
                + (
                    column.HasLabels && IsCensored(column.Text(row))
                        ? Censored
                        : $"Give {Expected()}, and leave it empty where the event did not happen."
                )
        );
}
