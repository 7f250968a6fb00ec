namespace MctpCore.Text;

/// <summary>How much a remark matters to the reader, in the order of a footer.</summary>
internal enum Gravity
{
    /// <summary>The result cannot be used as it stands. A warning that figures show too.</summary>
    Void,

    /// <summary>A real risk of false findings. The host signals it, and the footer repeats it.</summary>
    Warning,

    /// <summary>A lesser risk, or an assumption that these data strain.</summary>
    Doubt,

    /// <summary>How to read the table.</summary>
    Reading,

    /// <summary>Which data were used, and how.</summary>
    Data,

    /// <summary>How the figures were obtained.</summary>
    Method,
}

/// <summary>One thing that a result has to say, in each of the places where it is said.</summary>
/// <param name="Line">Whole sentences for the footer, without advice. Null if only the methods section needs it.</param>
internal sealed record Remark(Gravity Gravity, string? Line)
{
    /// <summary>What to do, a sentence each. Advice that a graver remark has given is not repeated.</summary>
    public string[] Advice { get; init; } = [];

    /// <summary>Whole sentences for the methods section.</summary>
    public string? Sentence { get; init; }

    public bool IsWarning => Gravity <= Gravity.Warning;

    /// <summary>One for each line that is not null.</summary>
    public static IEnumerable<Remark> Lines(Gravity gravity, params IEnumerable<string?> lines) =>
        lines.OfType<string>().Select(line => new Remark(gravity, line));

    public static Remark ForMethods(string sentence) => new(Gravity.Method, null) { Sentence = sentence.Trim() };
}
