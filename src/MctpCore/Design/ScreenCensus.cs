namespace MctpCore.Design;

/// <summary>What a screen's responses have observed. Those that cannot be analysed do not count.</summary>
/// <param name="FewestSubjects">For each cell, the subjects of the response that has the fewest there.</param>
/// <param name="HasMissing">Whether any response lacks a value.</param>
internal sealed record ScreenCensus(int[] FewestSubjects, bool HasMissing)
{
    public static ScreenCensus Of(Screen screen, Work work)
    {
        Sample design = screen.Complete;
        int[] fewest = [.. design.CellSubjects];
        bool hasMissing = design.MissingCount > 0;
        for (int response = 0; response < screen.Names.Count; response++)
        {
            work.Check();
            if (screen.HasGaps(response) && screen.Read(response, work).Sample is { } sample)
            {
                hasMissing |= sample.Values.Length < design.Values.Length;
                for (int cell = 0; cell < fewest.Length; cell++)
                {
                    fewest[cell] = Math.Min(fewest[cell], sample.CellSubjects[cell]);
                }
            }
        }

        return new(fewest, hasMissing);
    }
}
