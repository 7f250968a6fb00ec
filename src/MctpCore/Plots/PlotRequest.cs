namespace MctpCore.Plots;

internal enum Spacing
{
    Even,
    Value,
}

internal enum Labelling
{
    Stars,
    P,
    Letters,
}

internal enum Marks
{
    Auto,
    Points,
    Shares,
}

/// <summary>A drawing with its words checked, and the call that it is part of.</summary>
internal sealed record PlotRequest(Drawing Drawing, Options Options, Work Work)
{
    public Spacing Spacing { get; } = Wording.Choice("spacing", Drawing.Spacing, Spacing.Even);

    public Labelling Labels { get; } = Wording.Choice("labels", Drawing.Labels, Labelling.Stars);

    public Marks Marks { get; } = Wording.Choice("marks", Drawing.Marks, Marks.Auto);

    public Language Language => Options.Language;

    /// <summary>Code that sets an option to a word.</summary>
    public string Code(string option, string value) => Language.Argument(option, value);

    /// <summary>Code that turns an option on.</summary>
    public string Code(string flag) =>
        Language switch
        {
            Language.Python => $"{flag}=True",
            Language.R => $"{flag} = TRUE",
            Language.C => $"{flag} = 1",
        };
}
