using MctpCore.Columns;
using MctpCore.Design;
using MctpCore.Effects.Stratified;
using static MctpCore.Text.Wording;

namespace MctpCore.Pooling;

/// <summary>Reads a stack of completed data sets, each as a table of its own. The first stands for the design.</summary>
internal sealed class ImputationReader
{
    private readonly DataTable _table;
    private readonly RoleColumns _roles;
    private readonly Language _language;
    private readonly Work _work;
    private readonly CodedColumn _numbers;
    private readonly int[][] _rowsOf;

    public ImputationReader(DataTable table, Language language, Work work)
    {
        (_table, _language, _work) = (table, language, work);
        _roles = new(table, separateResponses: false, language, work);
        Limits.RequireMemory(
            StudyReader.BytesFor(
                _roles,
                Limits.Observations.Require((double)_roles.RowCount * _roles.Responses.Length)
            ),
            "Reading the completed data sets"
        );
        _numbers = CodedColumn.From(_roles.Imputation!, areIds: true, language, work).WithoutUnused(work);
        _rowsOf = Array.IndexOf(_numbers.Codes, -1) is >= 0 and var row
            ? throw new InputException(
                $"Column {Quote(_numbers.Name)} is missing in {Row(row)}. Give every row the number of its completed data set."
            )
            : _numbers.RowsByCode(work);
    }

    public Fit Read()
    {
        int[] sets = Array.FindAll(Buffers.Indices(_rowsOf.Length), set => !IsOriginal(set));
        if (sets.Length < 2)
        {
            throw new InputException(
                $"Column {Quote(_numbers.Name)} numbers {Count(sets.Length, "completed data set")}, and Rubin's rules need at least two. "
                    + "Stack all the sets in one table."
            );
        }

        RequireSameSubjects(sets);
        Fit[] fits = Array.ConvertAll(sets, ReadSet);
        foreach ((int set, Fit fit) in sets.Zip(fits).Skip(1))
        {
            RequireSameCells(sets[0], fits[0].Sample, set, fit.Sample);
        }

        // Bindings find a level's own value by its row in the whole table.
        foreach (int[] rows in fits[0].Sample.Layout.Factors.Select(factor => factor.FirstRows).OfType<int[]>())
        {
            Buffers.Recoded(rows, _rowsOf[sets[0]], _work).CopyTo(rows, 0);
        }

        var all = new CompletedSets(
            _numbers.Name,
            Array.ConvertAll(fits, fit => fit.Sample),
            LeftOutOriginal: sets.Length < _rowsOf.Length
        );
        return fits[0] with { Sample = fits[0].Sample.Among(all) };
    }

    /// <summary>mice and Stata keep the data with their gaps as the set 0.</summary>
    private bool IsOriginal(int set)
    {
        IEnumerable<Column> imputed = _roles.Responses.Concat(_roles.Covariates);
        return _numbers.Label(set) == "0"
            && (
                _rowsOf[set].Length < _rowsOf.Max(rows => rows.Length)
                || imputed
                    .Concat(_table.Columns.Where(column => column.Name == _table.Baseline && column.Length > 0))
                    .Any(column => !Array.TrueForAll(_rowsOf[set], column.HasValue))
            );
    }

    private string Named(int set) => $"the set {Escapes.Visible(_numbers.Label(set))}";

    private Fit ReadSet(int set)
    {
        try
        {
            return Study.Read(_table.Excerpt(_rowsOf[set]) with { Imputation = null }, _language, _work);
        }
        catch (InputException refusal) when (refusal is not LimitException)
        {
            throw new InputException(
                $"In {Named(set)} of {Quote(_numbers.Name)}, whose rows are counted on their own here: {refusal.Message}"
            );
        }
    }

    private void RequireSameSubjects(int[] sets)
    {
        if (_roles.Subject.Length == 0)
        {
            return;
        }

        CodedColumn ids = _roles
            .Subject.Select(column => CodedColumn.From(column, areIds: true, _language, _work))
            .Aggregate((left, right) => left.CrossedWith(right, _work));
        HashSet<int> IdsOf(int set) => [.. _rowsOf[set].Select(row => ids.Codes[row]).Where(id => id >= 0)];
        HashSet<int> first = IdsOf(sets[0]);
        foreach (int set in sets.Skip(1))
        {
            _work.Check();
            HashSet<int> unshared = IdsOf(set);
            unshared.SymmetricExceptWith(first);
            if (unshared.Count > 0)
            {
                (int has, int lacks) = first.Contains(unshared.Min()) ? (sets[0], set) : (set, sets[0]);
                throw Differ(
                    $"Subject {Quote(ids.Label(unshared.Min()))} is in {Named(has)}, but not in {Named(lacks)}"
                );
            }
        }
    }

    private void RequireSameCells(int firstSet, Sample first, int set, Sample other)
    {
        (string[] cells, string[] others) = (first.Layout.Cells.Labels(), other.Layout.Cells.Labels());
        if (!cells.AsSpan().SequenceEqual(others))
        {
            string cell = cells.Except(others).Concat(others.Except(cells)).FirstOrDefault(cells[0]);
            throw Differ($"The cell {Quote(cell)} is not in both {Named(firstSet)} and {Named(set)}");
        }

        if (first.CellSubjects.AsSpan().CommonPrefixLength(other.CellSubjects) is var at && at < cells.Length)
        {
            throw Differ(
                $"The cell {first.Layout.Cells.Describe(at)} has {Count(first.CellSubjects[at], "subject")} with a value in "
                    + $"{Named(firstSet)}, but {Count(other.CellSubjects[at])} in {Named(set)}"
            );
        }

        Part[] Parts(Roster roster) => roster.Strata is null ? [] : new Meetings(roster, _work).Parts;
        if (
            !first.Roster.GroupSizes.SequenceEqual(other.Roster.GroupSizes)
            || !Parts(first.Roster).SequenceEqual(Parts(other.Roster))
        )
        {
            throw Differ(
                $"The groups or strata of {Named(firstSet)} do not have the same numbers of subjects as those of {Named(set)}"
            );
        }
    }

    private InputException Differ(string finding) =>
        new(
            $"{finding} of {Quote(_numbers.Name)}. Completed data sets must have the same subjects and cells. "
                + "If one is the data before imputation, number it 0 or leave it out."
        );
}
