using MctpCore.Columns;
using MctpCore.Procedures.Comparisons;

namespace MctpCore.Reports;

/// <summary>The wins, losses and ties behind rows of superiority.</summary>
internal sealed class WinTables(ComparisonResult result)
{
    private bool IsRatio => result.Estimand.Features.HasFlag(Feature.WinRatio);

    /// <summary>Only the win ratio has them in its main table.</summary>
    public Column[] Appended => IsRatio ? Columns(result.Wins!) : [];

    public Table? Table => result.Wins is { } shares ? new("wins", Columns(shares)) : null;

    public Remark? Remark =>
        IsRatio && Array.Exists(result.Wins!, row => row.Wins == 0 || row.Losses == 0)
            ? new(
                Gravity.Reading,
                "Without losses or without wins, a win ratio's interval is open at one end. The other limit is conservative, "
                    + "as it allows for subjects that the sample may have missed."
            )
            {
                Sentence =
                    "Where there were no losses or no wins, the limit came from separate conservative bounds on the two shares.",
            }
            : null;

    private Column[] Columns(WinShares[] shares)
    {
        WinShares[] listed = result.Family.ForListed(shares, WinShares.Missing);
        return
        [
            Column.OfNumbers("wins", Array.ConvertAll(listed, row => row.Wins)),
            Column.OfNumbers("losses", Array.ConvertAll(listed, row => row.Losses)),
            Column.OfNumbers("ties", Array.ConvertAll(listed, row => row.Ties)),
        ];
    }
}
