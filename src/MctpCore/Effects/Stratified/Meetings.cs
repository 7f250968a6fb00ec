using MctpCore.Design;

namespace MctpCore.Effects.Stratified;

/// <summary>A cell's subjects in one stratum.</summary>
internal readonly record struct Part(int Stratum, int Subjects)
{
    /// <summary>Van Elteren's (1960) weight of the stratum for two cells.</summary>
    public double SizeWith(Part other) => (double)Subjects * other.Subjects / (Subjects + other.Subjects + 1.0);
}

/// <summary>Two cells, over all strata that hold both.</summary>
/// <param name="Size">The sum of the strata's weights. It is 0 if the cells never meet.</param>
/// <param name="Comparisons">How many independent ones there are: one in a whole stratum, and else the smaller side's subjects.</param>
internal readonly record struct Meeting(double Size, int Comparisons);

/// <summary>Which cells meet in which strata. It rests on the roster alone.</summary>
internal sealed class Meetings
{
    private readonly int[] _firstPart;
    private readonly Meeting?[]?[] _known;
    private readonly int[][] _cellsOfDomain;
    private readonly Term _domains;

    public Meetings(Roster roster, Work work)
    {
        Roster = roster;
        (int[] strata, int cells) = (roster.Strata!.OfSubject, roster.Layout.CellCount);
        Limits.RequireMemory((24.0 * roster.Cell.Length) + (24.0 * cells * cells), "The strata");

        // A group's subjects are in the order of their strata, so each cell's parts are too.
        List<Part>[] parts = [.. Enumerable.Range(0, cells).Select(_ => new List<Part>())];
        PartOf = Buffers.Uninitialized<int>(roster.Cell.Length);
        for (int subject = 0; subject < roster.SubjectCount; subject++)
        {
            for (int i = roster.SubjectStart[subject]; i < roster.SubjectStart[subject + 1]; i++)
            {
                work.CheckSometimes(i);
                List<Part> own = parts[roster.Cell[i]];
                if (own.Count == 0 || own[^1].Stratum != strata[subject])
                {
                    own.Add(new(strata[subject], 1));
                }
                else if (i == roster.SubjectStart[subject] || roster.Cell[i - 1] != roster.Cell[i])
                {
                    own[^1] = own[^1] with { Subjects = own[^1].Subjects + 1 };
                }

                PartOf[i] = own.Count - 1;
            }
        }

        _firstPart = Roster.Starts(Array.ConvertAll(parts, own => own.Count));
        Parts = [.. parts.SelectMany(own => own)];
        for (int i = 0; i < PartOf.Length; i++)
        {
            PartOf[i] += _firstPart[roster.Cell[i]];
        }

        bool[] isWhole = new bool[roster.Strata.Count];
        Array.ForEach(Parts, part => isWhole[part.Stratum] |= part.Subjects == 1);
        Units = StratumUnits.Of(roster, isWhole);
        _known = new Meeting?[cells][];
        _domains = new(roster.Layout, Array.FindAll(roster.Layout.Groups.Factors, IsConstantInStrata));
        _cellsOfDomain = _domains.CellsByLevel();
    }

    public Roster Roster { get; }

    /// <summary>Cell after cell, each in the order of its strata.</summary>
    public Part[] Parts { get; }

    /// <summary>For each observation.</summary>
    public int[] PartOf { get; }

    public StratumUnits Units { get; }

    /// <summary>The factors that no stratum holds two levels of. Each combination of their levels is a domain with strata of its own.</summary>
    public Factor[] OuterFactors => _domains.Factors;

    public int DomainOf(int cell) => _domains.LevelOfCell[cell];

    /// <summary>The cells of its domain, itself included. Its relative effect is its mean superiority over these.</summary>
    public int[] Peers(int cell) => _cellsOfDomain[DomainOf(cell)];

    public Meeting Of(int first, int second)
    {
        ref Meeting? known = ref (_known[Math.Max(first, second)] ??= new Meeting?[Math.Max(first, second) + 1])[
            Math.Min(first, second)
        ];
        if (known is null)
        {
            (CompensatedSum size, int comparisons) = (default, 0);
            foreach ((int one, int other) in Shared(first, second))
            {
                size.Add(Parts[one].SizeWith(Parts[other]));
                comparisons +=
                    Units.OfStratum(Parts[one].Stratum) >= 0 ? 1 : Math.Min(Parts[one].Subjects, Parts[other].Subjects);
            }

            known = new(size.Value, comparisons);
        }

        return known.Value;
    }

    /// <summary>The two cells' indices into <see cref="Parts"/>, for each stratum that holds both.</summary>
    public SharedParts Shared(int first, int second) =>
        new(Parts, _firstPart[first].._firstPart[first + 1], _firstPart[second].._firstPart[second + 1]);

    private bool IsConstantInStrata(Factor factor)
    {
        int[] levelOfStratum = Buffers.Filled(Roster.Strata!.Count, -1);
        for (int cell = 0; cell < Roster.Layout.CellCount; cell++)
        {
            int level = Roster.Layout.Cells.Code(cell, factor);
            foreach (Part part in Parts.AsSpan(_firstPart[cell].._firstPart[cell + 1]))
            {
                ref int seen = ref levelOfStratum[part.Stratum];
                if (seen >= 0 && seen != level)
                {
                    return false;
                }

                seen = level;
            }
        }

        return true;
    }
}

/// <summary>Walks two runs of parts side by side, and stops where their strata agree.</summary>
internal struct SharedParts(Part[] parts, Range first, Range second)
{
    private readonly int _firstEnd = first.End.Value,
        _secondEnd = second.End.Value;
    private int _first = first.Start.Value - 1,
        _second = second.Start.Value - 1;

    public readonly (int First, int Second) Current => (_first, _second);

    public readonly SharedParts GetEnumerator() => this;

    public bool MoveNext()
    {
        (_first, _second) = (_first + 1, _second + 1);
        while (_first < _firstEnd && _second < _secondEnd)
        {
            int gap = parts[_first].Stratum - parts[_second].Stratum;
            if (gap == 0)
            {
                return true;
            }

            (_first, _second) = gap < 0 ? (_first + 1, _second) : (_first, _second + 1);
        }

        return false;
    }
}
