using MctpCore.Design;

namespace MctpCore.Procedures.Describing;

/// <summary>The observed values at each level of a term. Every value counts once, replicates too.</summary>
/// <param name="LevelOf">The level of each of the sample's observations.</param>
internal sealed record Description(Fit Fit, Term Term, int[] LevelOf, LevelValues[] Levels)
{
    public static Description Of(Fit fit, Term term, Work work)
    {
        (Sample sample, Layout layout) = (fit.Sample, fit.Sample.Layout);
        int[] levelOf = Buffers.Recoded(sample.Roster.Cell, term.LevelOfCell, work),
            counts = new int[term.LevelCount];
        foreach (int level in levelOf)
        {
            counts[level]++;
        }

        double[] missing = new double[term.LevelCount];
        for (int cell = 0; cell < layout.CellCount; cell++)
        {
            missing[term.LevelOfCell[cell]] += fit.MissingAt(cell);
        }

        int[] order = ValueSort.ByCode(sample.Sorted(work).Order, levelOf, term.LevelCount, work),
            starts = Roster.Starts(counts);
        double[] sorted = Array.ConvertAll(order, i => sample.Values[i]);
        LevelValues Level(int level) =>
            new(sorted.AsMemory(starts[level], counts[level]), missing[level], fit.Categories is not null);
        return new(fit, term, levelOf, [.. Enumerable.Range(0, term.LevelCount).Select(Level)]);
    }

    /// <summary>The same with the weights of the analysis, where values are missing at random.</summary>
    public Description Weighted(Work work) =>
        Fit.Sample.Handed is null
            ? this
            : this with
            {
                Levels = Array.ConvertAll(Term.CellsByLevel(), cells => LevelValues.Of(Fit, cells, work)),
            };

    /// <summary>The subject of each of the sample's observations.</summary>
    public int[] Subjects()
    {
        Roster roster = Fit.Sample.Roster;
        int[] subjects = Buffers.Uninitialized<int>(LevelOf.Length);
        for (int subject = 0; subject < roster.SubjectCount; subject++)
        {
            subjects.AsSpan(roster.SubjectStart[subject]..roster.SubjectStart[subject + 1]).Fill(subject);
        }

        return subjects;
    }
}
