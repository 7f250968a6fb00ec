using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <summary>Where the subjects' values for one baseline covariate stand in a response's column.</summary>
/// <param name="Subjects">The subject of each value, ascending. A subject may have none, or replicates.</param>
internal sealed record Baseline(string Name, int[] Subjects, int[] Rows)
{
    /// <inheritdoc cref="Covariate.BaselineOf"/>
    public string Under { get; init; } = "";

    /// <inheritdoc cref="Covariate.Title"/>
    public string? Title { get; init; }

    /// <summary>The level of a within factor that the table's baseline names, or null.</summary>
    public static (Factor Factor, int Level)? FindLevel(Layout layout, DataTable table, Language language)
    {
        if (table.Baseline is not { } name)
        {
            return null;
        }

        (Factor Factor, int Level)[] found =
        [
            .. Candidates(layout, table)
                .Select(factor => (factor, Level: LevelNames.Find(factor.Levels, name)))
                .Where(each => each.Level >= 0),
        ];
        return found switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InputException(
                $"The baseline {Quote(name)} is a level of both {Quote(found[0].Factor.Name)} and {Quote(found[1].Factor.Name)}. "
                    + $"Name its factor: {string.Join(" or ", found.Select(each => Argument(each.Factor.Name, name, language)))}."
            ),
        };
    }

    public static InputException NotFound(Layout layout, DataTable table) =>
        new(
            $"The baseline {Quote(table.Baseline!)} is "
                + (
                    table.BaselineFactor is { } named
                        ? $"not an observed level of {Quote(named)}."
                        : "neither a column nor an observed level of a within factor."
                )
                + string.Concat(
                    Candidates(layout, table)
                        .Select(factor => $" The levels of {Quote(factor.Name)} are {QuotedList(factor.Levels)}.")
                )
        );

    /// <summary>The study without that level, which gives a baseline under each combination of the other within factors.</summary>
    public static Study SetAside(Study study, Factor factor, int level, Work work)
    {
        (Roster roster, Layout layout) = (study.Roster, study.Roster.Layout);
        var others = new Term(layout, Array.FindAll(layout.Factors, each => each.IsWithin && each != factor));
        bool[] isBaseline =
        [
            .. Enumerable.Range(0, layout.CellCount).Select(cell => layout.Cells.Code(cell, factor) == level),
        ];
        (List<int> Subjects, List<int> Rows)[] parts =
        [
            .. others.GridLevels.Select(_ => (new List<int>(), new List<int>())),
        ];
        for (int subject = 0; subject < roster.SubjectCount; subject++)
        {
            work.CheckSometimes(subject);
            for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
            {
                if (isBaseline[roster.Cell[i]])
                {
                    parts[others.LevelOfCell[roster.Cell[i]]].Subjects.Add(subject);
                    parts[others.LevelOfCell[roster.Cell[i]]].Rows.Add(study.Rows[i]);
                }
            }
        }

        string label = factor.Levels[level],
            name = label.StartsWith("base", StringComparison.OrdinalIgnoreCase) ? label : $"baseline {label}";
        string Name(int part) => name + (parts.Length > 1 ? $":{others.Label(part)}" : "");
        string visit = char.IsLetter(label.FirstOrDefault()) ? label : $"{factor.Name} {label}";
        string? Title(int part) =>
            name == label ? null : $"the baseline ({visit}{(parts.Length > 1 ? $", {others.Label(part)}" : "")})";
        Baseline[] baselines =
        [
            .. parts
                .Select(
                    (part, i) =>
                        new Baseline(Name(i), [.. part.Subjects], [.. part.Rows])
                        {
                            Under = parts.Length > 1 ? others.Label(i) : "",
                            Title = Title(i),
                        }
                )
                .Where(baseline => baseline.Rows.Length > 0),
        ];
        return study
            .With(baselines)
            .KeepingSubjects(Array.FindAll(Buffers.Indices(layout.CellCount), cell => !isBaseline[cell]), work);
    }

    /// <summary>Replicates count by their lower median, which no increasing transform of the response moves.</summary>
    public Covariate Read(ReadOnlySpan<double> column, int subjectCount)
    {
        double[] values = Buffers.Filled(subjectCount, double.NaN);
        var own = new List<double>();
        for (int i = 0; i < Rows.Length; i++)
        {
            if (!double.IsNaN(column[Rows[i]]))
            {
                own.Add(column[Rows[i]]);
            }

            if (own.Count > 0 && (i + 1 == Rows.Length || Subjects[i + 1] != Subjects[i]))
            {
                own.Sort();
                values[Subjects[i]] = own[(own.Count - 1) / 2];
                own.Clear();
            }
        }

        return new(Name, IsOrdered: true, values) { BaselineOf = Under, Title = Title };
    }

    /// <param name="positions">The ascending positions of the subjects that stay.</param>
    public Baseline OfSubjects(int[] positions)
    {
        int[] moved = Array.ConvertAll(Subjects, subject => Array.BinarySearch(positions, subject));
        return this with
        {
            Subjects = Array.FindAll(moved, position => position >= 0),
            Rows = [.. Rows.Where((_, i) => moved[i] >= 0)],
        };
    }

    private static IEnumerable<Factor> Candidates(Layout layout, DataTable table) =>
        layout.Factors.Where(factor => factor.IsWithin && (table.BaselineFactor ?? factor.Name) == factor.Name);

    /// <summary>Code that names a level of one factor as the baseline.</summary>
    private static string Argument(string factor, string level, Language language)
    {
        bool isWhole = level is "0" or [>= '1' and <= '9', ..] && level.Length < 10 && level.All(char.IsAsciiDigit);
        (string name, string value) = (Escapes.Literal(factor), isWhole ? level : Escapes.Literal(level));
        return language switch
        {
            Language.Python => $"baseline={{{name}: {value}}}",
            Language.R => $"baseline = list({name} = {value})",
            _ => language.Argument("baseline_factor", factor),
        };
    }
}
