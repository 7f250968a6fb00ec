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
        Picture picture = (
            arrangement.Frame("shares", arrangement.WideStep) with
            {
                YLabel = "Share of values",
                Y = new(0, 1.02),
            }
        )
            .With(Column.OfTexts("response", data.Response))
            .With(table, Picture.Ticks("y_ticks", ticks, Array.ConvertAll(ticks, Wording.Percent)));
        return (picture, new(0, 1));
    }
}
