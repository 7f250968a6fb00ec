using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <summary>Takes each subject's stratum from the rows that give it.</summary>
internal sealed class StrataReader
{
    private readonly DataTable _table;
    private readonly Language _language;
    private readonly Work _work;
    private readonly CodedColumn[] _columns;
    private readonly CodedColumn _crossed;

    public StrataReader(DataTable table, Column[] columns, Language language, List<string> warnings, Work work)
    {
        (_table, _language, _work) = (table, language, work);
        _columns = Array.ConvertAll(columns, column => CodedColumn.From(column, areIds: true, language, work));
        _crossed = _columns.Aggregate((left, right) => left.CrossedWith(right, work));
        foreach (CodedColumn coded in _columns.Where((_, i) => columns[i].HasLabels))
        {
            LookAlikes.Warn(coded.Name, coded.Labels(work), "strata", warnings);
        }
    }

    /// <summary>The stratum of each id, or -1. It may stand in just one of a subject's rows.</summary>
    /// <param name="rows">Those with a value of the response.</param>
    /// <param name="subjectAt">Names the subject of a row.</param>
    public int[] OfIds(CodedColumn ids, int[] rows, Func<int, string> subjectAt)
    {
        int[] ofId = Buffers.Filled(ids.Count, -1);
        for (int row = 0; row < ids.Codes.Length; row++)
        {
            _work.CheckSometimes(row);
            if ((ids.Codes[row], _crossed.Codes[row]) is ( >= 0 and var id, >= 0 and var stratum))
            {
                ofId[id] = ofId[id] < 0 || ofId[id] == stratum ? stratum : throw Varies(subjectAt(row), ofId[id], row);
            }
        }

        int gap = Array.FindIndex(rows, row => ofId[ids.Codes[row]] < 0);
        return gap < 0
            ? ofId
            : throw new InputException(
                $"The stratum {Quote(Array.Find(_columns, column => column.Codes[rows[gap]] < 0)!.Name)} is missing in {Row(rows[gap])}, "
                    + "which has a value of the response. Fill it in, or remove the row."
            );
    }

    /// <param name="positionOfId">Each id's position in the roster, or -1.</param>
    public Strata Of(int[] ofId, int[] positionOfId, int subjects)
    {
        int[] ofSubject = new int[subjects];
        for (int id = 0; id < ofId.Length; id++)
        {
            if (positionOfId[id] >= 0)
            {
                ofSubject[positionOfId[id]] = ofId[id];
            }
        }

        return new(_table.Strata, ofSubject, _crossed.Count);
    }

    /// <summary>All ids by their strata. Those without one come first.</summary>
    public int[] InOrder(int[] ofId) =>
        ValueSort.ByCode(
            Buffers.Indices(ofId.Length),
            Array.ConvertAll(ofId, stratum => stratum + 1),
            _crossed.Count + 1,
            _work
        );

    private InputException Varies(string subject, int earlier, int row) =>
        new(
            $"{subject} lies in two strata of {QuotedList(_table.Strata)}: {Quote(_crossed.Label(earlier))}, and "
                + $"{Quote(_crossed.Label(_crossed.Codes[row]))} in {Row(row)}. A stratum must not vary within a subject. "
                + $"If the ids restart in each stratum, give {_language.Argument("subject", [.. _table.Strata.Union(_table.Subject)])}."
        );
}
