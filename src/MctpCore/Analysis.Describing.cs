using MctpCore.Columns;
using MctpCore.Procedures.Describing;
using MctpCore.Reports;

namespace MctpCore;

public static partial class Analysis
{
    public static Report Describe(DataTable table, Options options, Work work) =>
        OnFit(table, options, work, fit =>
            DescribeReport.Of(Description.Of(fit, TermOrCells(fit, options), work).Weighted(work))
        );

    public static Report Values(DataTable table, Options options, Work work) => OnFit(table, options, work, fit =>
        {
            Description description = Description.Of(fit, TermOrCells(fit, options), work);
            return ValuesReport.Of(description, Shares.Of(description));
        });
}
