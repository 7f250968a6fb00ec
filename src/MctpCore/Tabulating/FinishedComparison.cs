using MctpCore.Design;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reports;

namespace MctpCore.Tabulating;

/// <summary>A comparison of one fit, with all that its result keeps for later tables.</summary>
internal sealed record FinishedComparison(Fit Fit, ComparisonResult Result, Table Sides)
{
    public static FinishedComparison Run(Fit fit, ComparisonRequest request, Work work)
    {
        request.Estimand.Check(fit);
        Comparison comparison = request.On(fit.Sample, work);
        ComparisonResult result = comparison.Run(fit.Study, request.Settings, work);
        return new(fit, result, Tabulating.Sides.Of(fit, result.Family, comparison.Tester.Ranks, work));
    }

    public Report Report(Work work)
    {
        Report report = new ComparisonReport(Fit, Result).Build(work);
        return report with { Tables = [.. report.Tables, Sides] };
    }
}
