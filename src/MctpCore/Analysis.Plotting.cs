using MctpCore.Plots;
using MctpCore.Reports;

namespace MctpCore;

public static partial class Analysis
{
    public static Report Plot(Drawing drawing, Options options, Work work) =>
        Plots.Plot.Of(new(drawing, options, work)).ToReport();
}
