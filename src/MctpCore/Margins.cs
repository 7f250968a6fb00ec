using static MctpCore.Text.Wording;

namespace MctpCore;

/// <summary>What rows are tested against in place of no difference, on the reported scale. One margin is both ends.</summary>
internal readonly record struct Margins(double Low, double High)
{
    public const string Equivalent = "equivalent";

    public bool AreTwo => Low < High;

    /// <summary>"a margin of 0.4", or "the margins 0.4 and 0.6".</summary>
    public string Words => AreTwo ? $"the margins {Number(Low)} and {Number(High)}" : $"a margin of {Number(Low)}";

    /// <returns>Null if the options have none.</returns>
    public static Margins? From(Options options, bool isEquivalence)
    {
        IReadOnlyList<double> given = options.Margins;
        string shown = List(given.Select(Number));
        string? fault =
            !given.All(double.IsFinite) ? $"margin must be finite, but it is {shown}."
            : isEquivalence ? EquivalenceFault(options, shown)
            : given.Count > 1
                ? $"margin has {Count(given.Count, "value")}. Give one, or a low and a high one with the alternative {Quote(Equivalent)}."
            : null;
        return fault is not null ? throw new InputException(fault)
            : given.Count == 0 ? null
            : new(given[0], given[^1]);
    }

    private static string? EquivalenceFault(Options options, string shown) =>
        options.Margins is not [var low, var high]
            ? $"The alternative {Quote(Equivalent)} needs two margins, a low and a high one, but margin has {Count(options.Margins.Count, "value")}. "
                + "It applies to superiority and shifts."
        : low >= high ? $"The low margin must come first and lie below the high one, but margin is {shown}."
        : options.StepDown
            ? $"stepdown does not hold its error rate with the alternative {Quote(Equivalent)}. Leave it out."
        : options.Level is > 0 and <= 0.5
            ? $"The alternative {Quote(Equivalent)} needs a level above 0.5, such as 0.95, but it is {Number(options.Level)}."
        : null;
}
