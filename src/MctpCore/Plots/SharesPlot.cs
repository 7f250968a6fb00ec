using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>Scores as stacked bars, each of which shows the shares of one cell's categories.</summary>
internal static class SharesPlot
{
    public static (Picture, Extent) Of(DataValues data, Arrangement arrangement)
    {
        Variable categories = data.Categories!;
        double[] shares = data.Tables["shares"].Numbers("share"),
            tops = new double[shares.Length],
            ticks = [0, 0.25, 0.5, 0.75, 1];
        for (int row = 0; row < shares.Length; row++)
        {
            tops[row] = shares[row] + (categories.Codes[row] > 0 ? tops[row - 1] : 0);
        }

        int[] rows = [.. Buffers.Indices(shares.Length).OrderBy(row => categories.Codes[row])];
        Table table = new(
            "table",
            [
                .. arrangement.Columns(arrangement.Place(data.Cells("shares").At(rows), arrangement.WideStep)),
                categories.At(rows).ToColumn(),
                rows.Numbers("share", row => shares[row]),
                rows.Numbers("top", row => tops[row]),
            ]
        );
        (Label[] counts, bool areSubjects) = Denominators(data, arrangement);
        Picture picture = (
            arrangement.Frame("shares", arrangement.WideStep) with
            {
                YLabel = "Share of values",
                Y = new(0, counts[0].Y.High + 0.01),
            }
        )
            .With(Column.OfTexts("response", data.Response))
            .With(
                table,
                Picture.Ticks("y_ticks", ticks, Array.ConvertAll(ticks, Wording.Percent)),
                Label.Table("counts", counts, arrangement.Titles)
            )
            .Captioned(
                areSubjects
                    ? "Above each bar: the number of subjects"
                    : "Above each bar: the number of values (and subjects)"
            );
        return (picture, new(0, counts[0].Y.High));
    }

    /// <summary>Where a subject has several values in a bar, both are counted.</summary>
    private static (Label[] Counts, bool AreSubjects) Denominators(DataValues data, Arrangement arrangement)
    {
        (int[] values, int[] subjects) = (
            data.Tables["boxes"].Indices("n", int.MaxValue),
            data.SubjectCounts(withEvents: true)
        );
        bool areSubjects = values.SequenceEqual(subjects);
        double reach = 0.46 * arrangement.WideStep;
        Label Count(Position at, int i) =>
            new(
                at.Panel,
                Wording.Count(values[i]) + (areSubjects ? "" : $"\n({Wording.Count(subjects[i])})"),
                new(at.X - reach, at.X + reach),
                new(1.005, areSubjects ? 1.075 : 1.145)
            );
        return ([.. arrangement.Place(data.Cells("boxes"), arrangement.WideStep).Select(Count)], areSubjects);
    }
}
