using MctpCore.Reports;
using static MctpNative.HostMemory;

namespace MctpNative;

/// <summary>Takes back results that the caller kept.</summary>
internal static unsafe class ResultReader
{
    public static Report[] Read(NativeResult** given, long count, Work work)
    {
        var reports = new Report[Count(count, Limits.Columns, "the results")];
        RequireArray(given, reports.Length, "the results");
        for (int i = 0; i < reports.Length; i++)
        {
            NativeResult result = SizedStructs.Read(given[i], "result");
            string[] warnings = Texts(
                result.Warnings,
                Count(result.WarningCount, Limits.Columns, "warnings"),
                "warnings"
            );
            int ofData = (int)Math.Clamp(result.DataWarningCount, 0, warnings.Length);
            reports[i] = new()
            {
                Title = OptionalText(result.Title, "title") ?? "",
                Footer = OptionalText(result.Footer, "footer") ?? "",
                Methods = OptionalText(result.Methods, "methods") ?? "",
                DataWarnings = warnings[..ofData],
                Warnings = warnings[ofData..],
                Tables = DataReader.Read(result.Tables, result.TableCount, work),
            };
        }

        return reports;
    }
}
