using MctpCore.Reference.Asymptotic;
using MctpCore.Reference.Permutation;
using MctpCore.Reference.Wild;

namespace MctpCore.Reference;

/// <summary>The one place that names the methods.</summary>
internal static class Methods
{
    public static readonly IResampler Default = new WildMethod();

    /// <summary>What cautions recommend, and what many responses get in small groups.</summary>
    public static readonly IResampler ForSmallStudies = new PermutationMethod();

    public static readonly IReadOnlyList<IMethod> All =
    [
        Default,
        ForSmallStudies,
        new TMethod(Default),
        new NormalMethod(Default),
    ];

    public static IMethod Find(string? name) =>
        name is null ? Default : Choices.Find("method", name, All, method => [method.Name]);

    /// <summary>C programs share one options struct among their calls, so there any method stands for its resampler.</summary>
    public static IResampler ForGlobalTests(Options options) =>
        options.Method is null || options.Language == Language.C
            ? Find(options.Method).Resampler
            : Choices.Find("method", options.Method, [.. All.OfType<IResampler>()], method => [method.Name]);

    public static string DfRefusal(IMethod method) =>
        $"df applies only to the method \"t\", but the method is {Wording.Quote(method.Name)}.";
}
