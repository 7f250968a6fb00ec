using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpCore.Plots;

/// <summary>A comparison's brackets, or its letters, stacked in tiers above the data.</summary>
internal static class Brackets
{
    private const int MostTiers = 50;

    // Of a tier's height.
    private const double Leg = 0.18;

    /// <param name="data">What the marks stand above.</param>
    public static Picture Add(
        Picture picture,
        Compared compared,
        Arrangement arrangement,
        double step,
        Extent data,
        PlotRequest request
    )
    {
        Mark[] marks = Array.FindAll(Marks(compared, arrangement, step, request), mark => mark.Panel >= 0);
        int[] tiers =
            request.Labels == Labelling.Letters ? Array.ConvertAll(marks, _ => 1) : Tiers(marks, request.Work);
        int count = tiers.Append(0).Max();
        RequireTiers(count, request);
        double Height(int mark, double aboveBar) => data.Above((tiers[mark] - 0.4 + aboveBar) * TierShare(count));
        ILookup<(int, int), double> centres = Buffers
            .Indices(marks.Length)
            .ToLookup(i => (marks[i].Panel, tiers[i]), i => marks[i].Centre);
        Label LabelOf(Mark mark, int i) =>
            new(
                mark.Panel,
                mark.Text,
                arrangement.RoomAt(mark.Centre, centres[(mark.Panel, tiers[i])]),
                new(Height(i, 0.04), Height(i, 0.98 - Leg))
            );

        int[] wide = Array.FindAll(Buffers.Indices(marks.Length), i => marks[i].Left < marks[i].Right);
        Table brackets = new(
            "brackets",
            wide.Factor("panel", i => marks[i].Panel, arrangement.Titles),
            wide.Numbers("left", i => marks[i].Left),
            wide.Numbers("right", i => marks[i].Right),
            wide.Numbers("foot", i => Height(i, -Leg)),
            wide.Numbers("bar", i => Height(i, 0))
        );
        Picture taller = picture with
        {
            Y = picture.Y with { High = data.Above((count + 0.55) * TierShare(count)) },
            AddedHeight = picture.AddedHeight + (count * TierShare(count)),
            LineHeight = Math.Min(picture.LineHeight, TierShare(count)),
        };
        return (count == 0 ? picture : taller).With(
            brackets,
            Label.Table("labels", [.. marks.Select(LabelOf)], arrangement.Titles)
        );
    }

    public static void RequireTiers(int count, PlotRequest request)
    {
        if (count > MostTiers)
        {
            throw new LimitException(
                $"The marks would stand more than {MostTiers} high. Use {request.Code("labels", "letters")}, {request.Code("hide_ns")} or a smaller family."
            );
        }
    }

    /// <summary>For a plot of the user's own, with the compared levels along x and a panel for each slice.</summary>
    public static Picture OfPairs(StoredTables result, PlotRequest request)
    {
        var compared = new Compared(result, null, request);
        (int[] rows, Variables first, Variables second) = compared.Pairs();
        (long[] from, long[] to, int[] panels) = (
            first.Keys(compared.Term),
            second.Keys(compared.Term),
            first.Panels(compared.By).Codes
        );
        int[] tiers = Tiers([.. panels.Select((panel, i) => Mark.Between(panel, from[i], to[i], ""))], request.Work);
        double share = TierShare(tiers.Append(0).Max());
        return new Picture("bracket_heights").With(
            new Table("table", Column.OfIntegers("row", rows), tiers.Numbers("rise", tier => tier * share)),
            new Table("term", Column.OfTexts("factor", compared.Term))
        );
    }

    /// <summary>A tier from 1 for each bracket, so that no two in a tier and panel touch. Short ones lie lowest.</summary>
    internal static int[] Tiers(Mark[] marks, Work work)
    {
        int[] tiers = new int[marks.Length];
        foreach (IGrouping<int, int> panel in Buffers.Indices(marks.Length).GroupBy(i => marks[i].Panel))
        {
            List<List<Mark>> stack = [];
            foreach (int i in panel.OrderBy(i => (float)(marks[i].Right - marks[i].Left)).ThenBy(i => marks[i].Left))
            {
                work.Check(1);
                int tier = stack.FindIndex(taken =>
                    taken.TrueForAll(other => other.Left > marks[i].Right || other.Right < marks[i].Left)
                );
                if (tier < 0)
                {
                    tier = stack.Count;
                    stack.Add([]);
                }

                stack[tier].Add(marks[i]);
                tiers[i] = tier + 1;
            }
        }

        return tiers;
    }

    /// <summary>The height of a tier, as a share of the data's range.</summary>
    private static double TierShare(int tiers) => Math.Min(0.09, 1.5 / Math.Max(tiers, 1));

    private static Mark[] Marks(Compared compared, Arrangement arrangement, double step, PlotRequest request)
    {
        if (request.Labels == Labelling.Letters)
        {
            (Variables cells, string[] letters) = compared.Letters();
            return [.. arrangement.Place(cells, step).Select((at, i) => new Mark(at.Panel, at.X, at.X, letters[i]))];
        }

        (int[] rows, Variables first, Variables second) = compared.Pairs();
        (Position[] ends, string[] texts) = (arrangement.Place(second, step), compared.Texts(rows));
        return [.. arrangement.Place(first, step).Select((at, i) => Mark.Between(at.Panel, at.X, ends[i].X, texts[i]))];
    }

    /// <summary>A bracket, or a level's letters, which have no width.</summary>
    internal sealed record Mark(int Panel, double Left, double Right, string Text)
    {
        public double Centre => (Left + Right) / 2;

        public static Mark Between(int panel, double one, double other, string text) =>
            new(panel, Math.Min(one, other), Math.Max(one, other), text);
    }
}
