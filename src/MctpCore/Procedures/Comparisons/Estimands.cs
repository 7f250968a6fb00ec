using MctpCore.Procedures.Shifts;

namespace MctpCore.Procedures.Comparisons;

/// <summary>The one place that names the comparisons, for the calls that take the option analysis.</summary>
internal static class Estimands
{
    private static readonly (string Name, Func<Options, Estimand> Make)[] s_all =
    [
        ("compare", _ => new Differences()),
        ("superiority", options => new Superiority(options.Scale)),
        ("ratios", options => new Ratios(options.Margin)),
        ("shifts", _ => new HodgesLehmann()),
    ];

    /// <param name="analysis">Null for differences.</param>
    public static Estimand Named(string? analysis, Options options) =>
        Choices.Find("analysis", analysis ?? s_all[0].Name, s_all, each => [each.Name]).Make(options);
}
