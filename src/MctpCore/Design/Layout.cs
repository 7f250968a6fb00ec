namespace MctpCore.Design;

/// <param name="FirstRows">The input row where each level first stands, if it came from a column.</param>
internal sealed record Factor(string Name, bool IsWithin, string[] Levels, int[]? FirstRows = null);

/// <summary>The crossed factors, between before within. A cell is a group under one condition.</summary>
internal sealed class Layout
{
    public Layout(Factor[] factors)
    {
        Factors = factors;
        Factor largest = factors.MaxBy(factor => factor.Levels.Length)!;
        CellCount = Limits.Cells.Require(
            factors.Aggregate(1.0, (product, factor) => product * factor.Levels.Length),
            ContinuousAdvice(largest.Name, largest.Levels.Length)
        );
        GroupCount = factors
            .Where(factor => !factor.IsWithin)
            .Aggregate(1, (product, factor) => product * factor.Levels.Length);
        Cells = new Term(this, factors);
        Groups = new Term(this, [.. factors.Where(factor => !factor.IsWithin)]);
    }

    public Factor[] Factors { get; }

    public int CellCount { get; }

    public int GroupCount { get; }

    public int ConditionCount => CellCount / GroupCount;

    public Term Cells { get; }

    public Term Groups { get; }

    public static string ContinuousAdvice(string factor, int levels) =>
        $"The factor {Wording.Quote(factor)} has {Wording.Count(levels, "level")}. If it is a continuous covariate or an id, leave it out or cut it into a few classes.";

    /// <param name="option">The option that gave the names, for messages.</param>
    public Factor[] Find(IReadOnlyList<string> names, string option)
    {
        var found = new List<Factor>();
        foreach (string name in names.SelectMany(SplitInteraction))
        {
            Factor factor = Array.Find(Factors, candidate => candidate.Name == name)
                ?? throw new InputException(
                    $"Unknown factor {Wording.Quote(name)} in {option}. The factors are {FactorList()}."
                );
            found.Add(
                found.Contains(factor)
                    ? throw new InputException($"The factor {Wording.Quote(name)} is listed twice in {option}.")
                    : factor
            );
        }

        return [.. found];
    }

    public string FactorList() => Wording.QuotedList(Factors.Select(factor => factor.Name));

    /// <summary>Every main effect and interaction of the factors that vary, smaller terms first.</summary>
    public IEnumerable<Term> AllTerms()
    {
        Factor[] varying = Array.FindAll(Factors, factor => factor.Levels.Length > 1);
        IEnumerable<Factor[]> Subsets(int size, int from) =>
            size == 0
                ?
                [
                    [],
                ]
                : Enumerable
                    .Range(from, varying.Length - from)
                    .SelectMany(first =>
                        Subsets(size - 1, first + 1).Select(Factor[] (rest) => [varying[first], .. rest])
                    );
        return Enumerable
            .Range(1, varying.Length)
            .SelectMany(size => Subsets(size, 0))
            .Select(factors => new Term(this, factors));
    }

    /// <summary>Lets "group:time" be written as the table of global tests prints it.</summary>
    private string[] SplitInteraction(string name)
    {
        bool IsFactor(string text) => Array.Exists(Factors, factor => factor.Name == text);
        return !IsFactor(name) && name.Split(':').All(IsFactor) ? name.Split(':') : [name];
    }
}
