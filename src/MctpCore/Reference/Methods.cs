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

    /// <summary>The method that is named, or else the first of those that we prefer which can serve these features.</summary>
    public static IMethod For(string? name, Feature used)
    {
        IEnumerable<IMethod> preferred = used.HasFlag(Feature.Strata) ? All.Prepend(ForSmallStudies) : All;
        return name is null
            ? preferred.FirstOrDefault(method => Compatibility.Allows(used | method.Feature), Default)
            : Find(name);
    }

    /// <summary>C programs share one options struct among their calls, so there any method stands for its resampler.</summary>
    public static IResampler ForGlobalTests(IMethod method, Language language) =>
        language == Language.C
            ? method.Resampler
            : Choices.Find("method", method.Name, [.. All.OfType<IResampler>()], each => [each.Name]);
}
